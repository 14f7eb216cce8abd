"""A formula with one thing changed, for corrections."""

from dataclasses import replace

from fvbot.finance.spreadsheet.evaluation import Use
from fvbot.finance.spreadsheet.expressions import Call, Expression, Keys, Listed, Tree
from fvbot.finance.spreadsheet.frequency import argument
from fvbot.finance.spreadsheet.functions import FINANCIAL
from fvbot.language.doubt import Unreadable
from fvbot.language.formulas import parse
from fvbot.language.formulas.spelling import spell, spell_part


def written(use: Use, name: str) -> Expression | Listed | None:
    """An argument or register as the user wrote it."""
    return use.source.registers.get(name) if isinstance(use.source, Keys) else argument(use.source, name)


def edited(tree: Tree, use: Use, name: str, node: Expression | Listed) -> Tree | None:
    """None if the change would take the formula past a limit."""
    source = use.source
    if isinstance(source, Keys):
        return replace(source, **{name: node})  # type: ignore[arg-type]
    index = FINANCIAL[source.name].parameters.index(name)
    changed = Call(source.name, (*source.arguments[:index], node, *source.arguments[index + 1 :]))
    try:
        return parse(spell(tree).replace(spell_part(source), spell_part(changed)))
    except Unreadable:
        return None
