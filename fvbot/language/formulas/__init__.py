"""Reads spreadsheet formulas and calculator keys. Nothing here is ever passed to `eval`."""

from functools import lru_cache

from fvbot.finance.requests import Formula
from fvbot.finance.spreadsheet.evaluation import Failed, evaluate
from fvbot.finance.spreadsheet.expressions import Tree
from fvbot.language.doubt import Unreadable
from fvbot.language.formulas.keys import read_keys
from fvbot.language.formulas.limits import PAST_LIMIT
from fvbot.language.formulas.sheet import read_sheet
from fvbot.language.formulas.spelling import spell
from fvbot.language.formulas.tidying import may_be_formula, tidy


def read_formula(text: str) -> Formula | None:
    """None unless the whole text is a formula or keys. Raises Unreadable if it is one but cannot be used."""
    tree = parse(text) if may_be_formula(text) else None
    if tree is None:
        return None
    result = evaluate(tree)
    if isinstance(result, Failed) and result.problem in PAST_LIMIT:
        raise Unreadable(PAST_LIMIT[result.problem])
    return Formula(spell(tree))


@lru_cache(maxsize=16)
def parse(text: str) -> Tree | None:
    tidied = tidy(text)
    return read_sheet(tidied) or read_keys(tidied)
