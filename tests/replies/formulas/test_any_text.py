"""No text raises anything but Unreadable, and whatever is read reads back to itself."""

from hypothesis import given, settings
from hypothesis import strategies as st

from fvbot.finance.spreadsheet.functions import FUNCTIONS, LIST_PARAMETERS
from fvbot.language.doubt import Unreadable
from fvbot.language.formulas import read_formula
from fvbot.replies.formulas import answer_formula, equivalent
from fvbot.replies.reply import Status
from fvbot.replies.style import Style

EDGES = "0 1 -1 2 -2 12 0.5 -0.5 6% -100 360 5000 -5000 $7 1e18 -1e18 1e-18 1e-300 365000 -0.999999999 0.001"
NUMBERS = st.sampled_from(EDGES.split())
PIECES = [
    *"=(){}[],;.%^*/+-$€?: \n²−x@\\'",
    *["FV(", "IRR(", "RATE(", "N", "I/Y", "P/Y", "PV", "PMT", "FV", "CPT", "CHS", "BGN", "g", "e", "k", "A1"],
]


@st.composite
def calls(draw, inner):
    name = draw(st.sampled_from(list(FUNCTIONS)))
    function = FUNCTIONS[name]
    count = draw(st.integers(function.required, len(function.parameters)))
    lists = st.lists(inner, min_size=1, max_size=5).map(lambda items: "{" + ", ".join(items) + "}")
    special = dict.fromkeys(LIST_PARAMETERS, lists) | {"type": st.sampled_from("01")}
    return f"{name}({', '.join(draw(special.get(p, inner)) for p in function.parameters[:count])})"


@st.composite
def keys(draw):
    unknown, *known = draw(st.permutations(["N", "I/Y", "PV", "PMT", "FV"]))
    known += draw(st.lists(st.sampled_from(["P/Y", "C/Y"]), unique=True))
    mode = draw(st.sampled_from(["", "BGN"]))
    return f"{' '.join(f'{key}={draw(NUMBERS)}' for key in known)} {mode} CPT {unknown}"


SIMPLE = NUMBERS | st.tuples(NUMBERS, st.sampled_from("+-*/^"), NUMBERS).map("".join)
FORMULAS = st.one_of(calls(NUMBERS), calls(SIMPLE | calls(NUMBERS)), SIMPLE).map("={}".format) | keys()


@st.composite
def damaged(draw):
    text = draw(FORMULAS)
    at = draw(st.integers(0, len(text)))
    return (
        text[:at] + draw(st.sampled_from(PIECES) | st.text(max_size=2)) + text[at + draw(st.integers(0, 2)) :]
    )


def check(text):
    try:
        formula = read_formula(text)
    except Unreadable as refusal:
        assert 0 < len(str(refusal)) < 300
        return
    if formula is None:
        return
    assert read_formula(formula.text) == formula
    reply = answer_formula(formula, Style())
    assert reply.to_dict()["understood"] == formula.text
    assert (reply.value is None) == (reply.status is Status.DECLINED)
    assert equivalent(formula) is None or reply.status is Status.ANSWER
    for row in reply.buttons:
        assert answer_formula(read_formula(row[0].message), Style()).status is Status.ANSWER


@settings(max_examples=1000)
@given(FORMULAS)
def test_well_formed_input_with_extreme_numbers(text):
    check(text)


@settings(max_examples=1000)
@given(damaged() | st.lists(st.sampled_from(PIECES) | NUMBERS).map("".join) | st.text())
def test_damaged_input(text):
    check(text)
