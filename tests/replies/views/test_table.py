from fvbot.defaults import NumberFormat
from fvbot.replies.reply import Role
from tests.replies.views.examples import EXAMPLES, lines, view


def table(name, **style):
    return lines(view("table", EXAMPLES[name], **style), Role.TABLE)[0].splitlines()


def test_columns_line_up_and_keep_their_cents_where_they_fit():
    rows = table("lump sum")
    assert rows[:3] == ["Year    Growth   Balance", "   0      0.00  5,000.00", "   1    308.39  5,308.39"]
    assert {len(row) for row in rows} == {24}


def test_a_long_plan_is_thinned_to_round_years():
    assert [int(row.split()[0]) for row in table("saving")[1:]] == list(range(0, 41, 2))


def test_rows_are_ages_where_an_age_is_known():
    rows = table("inflation")
    assert (rows[0].split()[0], rows[-1].split()) == ("Age", ["65", "154,000", "569,153", "234,484"])


def test_a_short_loan_lists_each_payment_and_the_last_absorbs_the_rounding():
    assert table("short loan")[-1].split() == ["12", "0.78", "104.20", "0.00"]
    assert "11 payments of 104.94 and a last of 104.98" in view("table", EXAMPLES["short loan"]).text


def test_the_time_asked_about_has_a_row():
    assert "2.5" in [row.split()[0] for row in table("interest part-way")]


def test_an_option_is_blank_where_it_has_not_begun_or_between_its_payments():
    assert table("start later")[1].split() == ["25", "0.00"]
    assert ["22.06", "0.00"] in [row.split() for row in table("overpay")]


def test_figures_follow_the_readers_format_and_currency():
    assert table("lump sum", format=NumberFormat.COMMA)[-1].endswith("9.096,98")
    assert table("lump sum", currency="JPY")[-1].endswith(" 9,097")


def test_a_conversion_lists_its_equivalents():
    assert {"yearly 6.1678%", "continuously 5.9850%"} <= {
        " ".join(row.split()) for row in table("conversion")
    }
