"""The limits on a formula, each with the words that name it."""

from fvbot.finance.plan import MAX_YEARS
from fvbot.finance.spreadsheet.problems import MAX_AMOUNT, Problem

MAX_DEPTH = 20
MAX_LISTED = 500

TOO_DEEP = f"That formula is past my limit of {MAX_DEPTH} levels of brackets."
TOO_MANY_LISTED = f"That formula is past my limit of {MAX_LISTED} listed cash flows."
PAST_LIMIT = {
    Problem.AMOUNT_LIMIT: f"A number there is past my limit of 10^{MAX_AMOUNT.adjusted()} on amounts.",
    Problem.YEARS_LIMIT: f"That many periods is past my limit of {MAX_YEARS:,} years.",
}
