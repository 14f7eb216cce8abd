from decimal import Decimal

import pytest

from fvbot.defaults import NumberFormat
from fvbot.language.formulas import read_formula
from fvbot.replies.formulas import answer_formula
from fvbot.replies.reply import Role, Status
from fvbot.replies.style import Style

PLAIN = Style()


def ask(text, style=PLAIN):
    return answer_formula(read_formula(text), style)


def test_the_headline_comes_first_then_the_formula_then_its_meaning():
    reply = ask("fv(0.06/12,30*12,-200,0)")
    assert [line.role for line in reply.lines] == [Role.HEADLINE, Role.UNDERSTOOD, Role.TEXT]
    assert (reply.status, reply.kind, reply.buttons, reply.warnings) == (Status.ANSWER, "formula", (), ())
    assert round(reply.value, 6) == Decimal("200903.008491")


@pytest.mark.parametrize(
    ("text", "headline", "value"),
    [
        ("=-PMT(6%/12, 360, 200000)", "1,199.10", 1199.1010503),
        ("=FV(6%, 10, 0, -5000)-5000", "3,954.24", 3954.2384827),
        ("=FV(6%, 10, 0, -2)/FV(0, 10, 0, -1)", "3.5817", 3.5816954),
        ("=RATE(120, 0, -5000, 9096.98367)", "0.5% a period", 0.005),
        ("=RATE(120, 0, -5000, 9096.98367)*12", "6% a year", 0.06),
        ("=RATE(120, 0, -5000, 9096.98367)*100", "0.5", 0.5),
        ("=NPER(6%/12, 0, -5000, 9096.98367)", "120 months", 120),
        ("=NPER(6%/12, 0, -5000, 9096.98367)/12", "10 years", 10),
        ("=FV(NOMINAL(6%, 12)/12, 120, 0, -5000)", "8,954.24", 8954.2384827),
        ("N=120 P/Y=12 PV=-5000 PMT=0 FV=9096.98367", "I/Y = 6% a year", 0.06),
        ("N=120 P/Y=12 C/Y=1 PV=-5000 PMT=0 FV=8954.2384827", "I/Y = 6% a year", 0.06),
        ("N=8 I/Y=21 P/Y=2 C/Y=1 PV=-100 CPT FV", "FV = 214.36", 214.358881),
        ("N=2 I/Y=10 PMT=-100 BGN CPT FV", "FV = 231.00", 231),
        ("N=10 I/Y=6 PV=5000 CPT FV", "FV = -8,954.24", -8954.2384827),
        ("I/Y=10 PV=-100 FV=121 CPT N", "N = 2", 2),
    ],
)
def test_headline_and_value(text, headline, value):
    reply = ask(text)
    assert reply.lines[0].text == headline
    assert float(reply.value) == pytest.approx(value, rel=1e-7)
    assert not reply.warnings


def test_money_follows_the_style_unless_the_formula_names_a_currency():
    assert ask("=FV(0, 1, -1200)", Style("EUR", NumberFormat.COMMA)).lines[0].text == "1.200,00 €"
    assert ask("=FV(0, 1, -£1200)", Style("EUR")).lines[0].text == "£1,200.00"
    assert ask("=FV(0, 1, -$1200)", Style("CAD")).lines[0].text == "CA$1,200.00"


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("N=10 I/Y=6 PV=5000 CPT FV", "minus sign marks money you pay"),
        ("=FV(6%, 10, -200, 5000)", "If it is savings, make it negative"),
        ("=IRR({-100, 230, -132})", "Another rate also fits: 20%"),
        ("=NPER(6%, 200, 10000)", "Check the signs"),
        ("1 i 10000 PV 200 CHS PMT n", "rounds N up to a whole period: 70"),
        ("=FV(6%, 10, 0, -1)", "1.79085"),
        ("=-2^2", "minus sign applies before a power"),
    ],
)
def test_a_quiet_note_explains_a_surprise(text, words):
    assert any(words in line.text for line in ask(text).lines if line.role is Role.NOTE)


@pytest.mark.parametrize(
    ("text", "corrected"),
    [
        ("=FV(6, 10, 0, -5000)", "=FV(6%, 10, 0, -5000)"),
        ("=-PMT(6/12, 360, 200000)*2", "=-PMT(6%/12, 360, 200000)*2"),
        ("=PMT(0.06, 360, 200000)", "=PMT(0.06/12, 360, 200000)"),
        ("=PMT(7%, 60, 20000)", "=PMT(7%/12, 60, 20000)"),
        ("=FV(5%, 2*52, -20)", "=FV(5%/52, 2*52, -20)"),
        ("=FV(6, 480, -200)", "=FV(6%/12, 480, -200)"),
        ("=EFFECT(6, 12)", "=EFFECT(6%, 12)"),
        ("=FVSCHEDULE(100, {5, -7})", "=FVSCHEDULE(100, {5%, -7%})"),
        ("N=10 I/Y=0.06 PV=-1 CPT FV", "N=10 I/Y=6 P/Y=1 PV=-1 PMT=0 CPT FV"),
        ("N=360 I/Y=6 PV=9000 CPT PMT", "N=360 I/Y=6 P/Y=12 PV=9000 FV=0 CPT PMT"),
    ],
)
def test_a_slip_gets_a_warning_and_its_correction(text, corrected):
    reply, meant = ask(text), ask(corrected)
    assert reply.warnings == ("implausible_rate",)
    assert [button.message for row in reply.buttons for button in row] == [corrected]
    assert meant.lines[0].text in next(line.text for line in reply.lines if line.role is Role.WARNING)
    assert not meant.warnings


def test_a_warning_leaves_the_answer_as_asked():
    assert ask("=FV(6, 2, 0, -100)").value == 4900


def test_an_absurd_solved_rate_is_flagged():
    assert ask("=IRR({-1,500,900,900})").warnings == ("implausible_rate",)


@pytest.mark.parametrize(
    "text",
    [
        "=FV(7%, 60, -1000)",
        "=FV(0.005, 30*12, -200)",
        "=PMT(29.99%/12, 24, 3000)",
        "=PMT(6/100/12, 360, 3000)",
        "=FV((1+7%)^(1/12)-1, 360, -100)",
        "120 n 0.5 i 5000 CHS PV FV",
        "1825 n 0.0164 i 5000 CHS PV FV",
    ],
)
def test_an_ordinary_rate_gets_no_warning(text):
    reply = ask(text)
    assert (reply.status, reply.warnings) == (Status.ANSWER, ())


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("=RATE(10, 100, 1000, 5000)", "=RATE(10, 100, 1000, -5000)"),
        ("=RATE(60, 400, 20000)", "=RATE(60, -400, 20000)"),
        ("=IRR({100, 60, 70})", "=IRR({-100, 60, 70})"),
        ("=RRI(10, -100, 200)", "=RRI(10, 100, 200)"),
        ("I/Y=6 PV=1000 FV=2000 CPT N", "PV=-1000"),
        ("=NPER(12%/12, -50, 10000)", "interest alone is 100.00 a month"),
        ("=NPER(1%, -100, 10000)", "interest alone is 100.00 a period"),
        ("=NPER(0, 0, -100, 200)", "does not get there"),
        ("=IRR({-100, 230, -140})", "No one rate"),
        ("=PMT(5%, 0, 100)", "periods above zero"),
        ("=PV(-100%, 5, 100)", "loses everything"),
        ("=FV(-2, 0.5, 0, -1)", "no real value"),
        ("=FV(6%/0, 1, 1)", "divides by zero"),
        ("=FV(6%,10,0,-10,500)", "comma inside a number"),
        ("=EFFECT(0, 12)", "rate above zero"),
        ("=EFFECT(5%, 0.5)", "too few periods"),
        ("N=1 I/Y=1 P/Y=0 PV=1 CPT FV", "too few periods"),
        ("=PDURATION(5%, -1, 2)", "sums above zero"),
        ("=FV(40%, 9000, -1)", "10^18"),
    ],
)
def test_no_solution_gets_its_reason_and_no_number(text, words):
    reply = ask(text)
    assert (reply.status, reply.value) == (Status.DECLINED, None)
    assert words in reply.text


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("=" + "ABS(1+1*-" * 20 + "1" + "%^1)" * 20, pytest.approx(Decimal(1) / Decimal("1.01"))),
        ("=" + "1+" * 2000 + "1", 2001),
        ("=" + "1^" * 2000 + "1", 1),
        ("=" + "-" * 4001 + "1", -1),
        ("=IRR({-499" + ",1" * 499 + "})", 0),
        ("=FV(0, 12000*1, 0, -1e18)", 10**18),
        ("=FV(0/12, 12000, -1)", 12000),
        ("=0.5^1e18+1e-99999999999999999999", 0),
    ],
    ids=["brackets", "sum", "powers", "signs", "list", "amount", "years", "underflow"],
)
def test_input_right_at_a_limit_is_answered(text, value):
    assert ask(text).value == value
