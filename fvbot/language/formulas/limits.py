"""The limits on a formula, each with the words that name it."""

from fvbot.finance.plan import MAX_YEARS
from fvbot.finance.spreadsheet.problems import MAX_AMOUNT, Problem

MAX_DEPTH = 20
MAX_LISTED = 500
# Each is a search that takes milliseconds, and hundreds would fit in one message.
MAX_SEARCHES = 10

TOO_DEEP = f"That formula is past my limit of {MAX_DEPTH} levels of brackets."
TOO_MANY_LISTED = f"That formula is past my limit of {MAX_LISTED} listed cash flows."
TOO_MANY_SEARCHES = f"That formula is past my limit of {MAX_SEARCHES} uses of RATE and IRR."
PAST_LIMIT = {
    Problem.AMOUNT_LIMIT: f"A number there is past my limit of 10^{MAX_AMOUNT.adjusted()} on amounts.",
    Problem.YEARS_LIMIT: f"That many periods is past my limit of {MAX_YEARS:,} years.",
}
