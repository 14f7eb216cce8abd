from fvbot.defaults import NumberFormat
from fvbot.replies.reply import Role
from tests.replies.views.examples import EXAMPLES, lines, view

LUMP_SUM = """\
1. What we know
Starting sum P = 5,000
Rate r = 6% a year, compounded monthly
Term t = 10 years

2. The rate for one month
i = r / 12
= 0.06 / 12
= 0.005

3. The number of periods
n = t × 12
= 10 × 12
= 120

4. The final sum
F = P × (1 + i)^n
= 5,000 × (1 + 0.005)^120
= 5,000 × 1.819396734
= 9,096.98

Final balance: 9,096.98
The final sum in a spreadsheet:
=FV(6%/12, 120, 0, -5000)
Figures are rounded here, but not in the calculation."""


def test_the_working_for_a_lump_sum():
    assert view("steps", EXAMPLES["lump sum"]).text == LUMP_SUM


def test_a_formula_uses_the_readers_separators():
    reply = view("steps", EXAMPLES["mortgage"], format=NumberFormat.COMMA)
    assert lines(reply, Role.EXAMPLE) == ["=-PMT(6,5%/12; 360; 250000)"]


def test_a_plan_that_changes_is_worked_in_stages_and_has_no_formula():
    reply = view("steps", EXAMPLES["phases"])
    assert "B = 3,623.53 × 1.1049413356 + 250 × 25.185920534 + 5,000.00 one-off" in reply.text
    assert not lines(reply, Role.EXAMPLE)


def test_a_figure_from_part_way_is_worked_to_that_time():
    assert "I = 47,405.10 paid + 242,659.44 still owed − 250,000.00 borrowed\n= 40,064.54" in (
        view("steps", EXAMPLES["interest part-way"]).text
    )
