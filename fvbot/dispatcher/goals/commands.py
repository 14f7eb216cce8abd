"""/goal, /goals, /saved, /balance and /undo."""

from dataclasses import replace
from decimal import Decimal

from fvbot import checks
from fvbot.defaults import Defaults
from fvbot.dispatcher.goals import progress
from fvbot.dispatcher.goals.chart import GoalChart
from fvbot.dispatcher.goals.shelf import EXAMPLE, Shelf
from fvbot.dispatcher.prompts import prompt
from fvbot.dispatcher.turn import Refused, Turn, first_word, in_rows, info, row_id, shortened
from fvbot.finance.results import Solved
from fvbot.language.values import GoalTerms, read_amount, read_goal
from fvbot.replies.reply import Button, Line, Reply, Role
from fvbot.replies.style import Style
from fvbot.replies.warnings import with_warnings
from fvbot.replies.words import compounded, span
from fvbot.storage import goals
from fvbot.storage.goals import Deposit, Goal, Kind

_MOST_GOALS = 8
_LONGEST_NAME = 40


def overview(turn: Turn, _argument: str) -> Reply:
    shelf = Shelf(turn)
    if not shelf.goals:
        example = Line(f"{turn.command('goal')} {EXAMPLE}", Role.EXAMPLE)
        return info(Line("No goals yet. Give one a name, an amount and a time:"), example)
    if len(shelf.goals) == 1:
        return shelf.show(shelf.goals[0])
    lines = [line for each in shelf.goals for line in (Line(""), *shelf.summary(each))]
    buttons = [Button(each.name, f"/goal #{each.id}") for each in shelf.goals]
    return replace(info(*lines[1:], buttons=in_rows(buttons, 2)), kind="goal")


def goal(turn: Turn, argument: str) -> Reply | GoalChart:
    """Sets a goal, or with `NAME`, `chart NAME` or `delete NAME` acts on one."""
    if not argument:
        return prompt(turn, "goal", EXAMPLE)
    shelf = Shelf(turn)
    if found := shelf.named(argument):
        return shelf.show(found)
    action, name = first_word(argument)
    if action not in _ACTIONS:
        return _set(shelf, read_goal(argument, turn.defaults, turn.today))
    shelf.require_any()
    if found := shelf.named(name) if name else shelf.pick_out("")[0]:
        return _ACTIONS[action](shelf, found)
    if name:
        raise Refused(f"There is no goal called “{shortened(name, _LONGEST_NAME)}” here.")
    return shelf.which(f"/goal {action}")


def saved(turn: Turn, argument: str) -> Reply:
    return _enter(turn, argument, Kind.SAVED)


def balance(turn: Turn, argument: str) -> Reply:
    return _enter(turn, argument, Kind.BALANCE)


def undo(turn: Turn, argument: str) -> Reply:
    """Takes back the sender's last entry, in any goal or a named one. A button names its own entry."""
    shelf = Shelf(turn)
    shelf.require_any()
    wanted = row_id(argument.removeprefix("entry #")) if argument.startswith("entry #") else None
    named = shelf.named(argument) if argument and wanted is None else None
    if argument and wanted is None and not named:
        raise Refused(
            f"Send {turn.command('undo')} alone to take back your last entry, or add a goal's name."
        )
    own = {
        number: (each, deposit)
        for each in ([named] if named else shelf.goals)
        for number, deposit in goals.ledger(turn.connection, each.id).items()
        if deposit.user_id == turn.sender.id and deposit.kind is not Kind.OPENING and wanted in (None, number)
    }
    if not own:
        raise Refused("You have no such entry to take back.")
    which, deposit = own[max(own)]
    if deposit.kind is Kind.BALANCE:
        shelf.require_control(which)
    ledger = goals.ledger(turn.connection, which.id)
    amount = shelf.style(which, list(ledger.values())).amount(deposit.amount)
    if progress.balance(each for number, each in ledger.items() if number != max(own)) < 0:
        raise Refused(f"Without that {amount}, the balance of {which.name} would be below zero.")
    goals.undo(turn.connection, max(own))
    return shelf.show(
        which, f"Took back {'the balance of ' if deposit.kind is Kind.BALANCE else ''}{amount}."
    )


def _set(shelf: Shelf, terms: GoalTerms) -> Reply:
    turn = shelf.turn
    terms = replace(terms, name=" ".join(terms.name.split()) or "Savings")
    if len(terms.name) > _LONGEST_NAME:
        raise Refused(f"A goal's name can have {_LONGEST_NAME} characters at most.")
    if terms.target <= 0 or terms.years <= 0 or terms.start < 0:
        raise Refused("A goal needs an amount above zero and a date in the future.")
    old, opening = shelf.named(terms.name), terms.start
    if old:
        shelf.require_control(old)
        ledger = shelf.ledger(old)
        held = progress.currency(old, ledger)
        if ledger:
            _require_currency(old, held, terms.currency)
        # The new plan starts today, from what has been saved so far.
        terms = replace(terms, start=opening or progress.balance(ledger), currency=terms.currency or held)
    elif len(shelf.goals) >= _MOST_GOALS:
        raise Refused(f"A chat can have {_MOST_GOALS} goals. Delete one first: {turn.command('goals')}")
    elif terms.start >= terms.target:
        start, target = map(turn.style.amount, (terms.start, terms.target))
        raise Refused(f"I read that as saving up to {target} from {start}, which is there already.")
    if not (planned := progress.schedule(terms, terms.start, terms.years)):
        raise Refused("At that rate, no amount of saving gets there.")

    if old:
        new = replace(old, terms=terms, began=turn.today)
        goals.change(turn.connection, new)
    else:
        new = goals.create(turn.connection, turn.chat.id, turn.sender.id, terms, turn.today)
    if opening:
        _record(turn, new, Kind.OPENING, opening, terms.currency)
    news = (
        "Goal changed. Its plan starts again from today's balance."
        if old
        else f"Goal set. Add to it with {turn.command('saved')} and an amount."
    )
    return _checked(shelf.show(new, news), terms, planned, replace(turn.style, currency=terms.currency))


def _checked(card: Reply, terms: GoalTerms, planned: Solved, style: Style) -> Reply:
    """With the sanity checks' warnings. A correction's button sets the goal again."""
    warned = with_warnings(card, planned.request, planned, style)
    buttons = []
    for concern in checks.concerns(planned, style.currency):
        if right := concern.corrected:
            rate, time = f"{style.percent(right.rate.yearly)} a year", span(right.years, style)
            again = f"{style.amount(terms.target)} in {time} at {rate}, {compounded(right.rate.compounding)}"
            label = f"Use {rate if right.years == terms.years else time}"
            buttons.append((Button(label, f"/goal {terms.name} {again}", in_place=True),))
    return replace(warned, buttons=(*buttons, *card.buttons))


def _enter(turn: Turn, argument: str, kind: Kind) -> Reply:
    shelf = Shelf(turn)
    shelf.require_any()
    if not argument:
        return prompt(turn, kind, "200")
    which, text = shelf.pick_out(argument)
    if not which:
        read_amount(text, Defaults(format=turn.defaults.format))  # an unreadable sum is refused before asking
        return shelf.which(f"/{kind} {text}")
    if kind is Kind.BALANCE:
        shelf.require_control(which)
    ledger = shelf.ledger(which)
    held = progress.currency(which, ledger)
    amount = read_amount(text, Defaults(currency=held, format=turn.defaults.format))
    _require_currency(which, held, amount.currency)
    style = replace(turn.style, currency=held or amount.currency)
    before = progress.balance(ledger)
    if kind is Kind.SAVED and not amount.value:
        raise Refused("That would add nothing.")
    if amount.value < (-before if kind is Kind.SAVED else 0):
        raise Refused(f"{which.name} holds {style.money(before)}, and cannot go below zero.")

    number = _record(turn, which, kind, amount.value, amount.currency)
    verb = "set the balance to" if kind is Kind.BALANCE else "put in" if amount.value > 0 else "took out"
    news = f"{turn.sender.name if turn.chat.is_group else 'You'} {verb} {style.amount(abs(amount.value))}."
    return shelf.show(which, news, Button("Undo", f"/undo entry #{number}", in_place=True))


def _require_currency(which: Goal, held: str | None, given: str | None) -> None:
    if held and given and held != given:
        raise Refused(f"{which.name} is in {held}, and I don't convert from {given}.")


def _record(turn: Turn, which: Goal, kind: Kind, amount: Decimal, currency: str | None) -> int:
    sender = turn.sender
    return goals.record(
        turn.connection, Deposit(which.id, sender.id, sender.name, kind, amount, currency, turn.today)
    )


def _chart(shelf: Shelf, which: Goal) -> Reply | GoalChart:
    ledger = shelf.ledger(which)
    # The chart waits in a queue, where nobody's name needs to be.
    nameless = tuple(replace(deposit, user_id=None, user_name=None) for deposit in ledger)
    return GoalChart(replace(which, creator_id=None), nameless, shelf.turn.today, shelf.style(which, ledger))


def _confirm_deletion(shelf: Shelf, which: Goal) -> Reply | GoalChart:
    shelf.require_control(which)
    choices = (
        Button("Delete", f"/goal delete! #{which.id}", True),
        Button("Keep it", f"/goal #{which.id}", True),
    )
    return info(Line(f"Delete {which.name} and all its entries?"), buttons=[choices])


def _delete(shelf: Shelf, which: Goal) -> Reply | GoalChart:
    shelf.require_control(which)
    goals.remove(shelf.turn.connection, which.id)
    return info(Line(f"Deleted {which.name}."))


_ACTIONS = {"chart": _chart, "delete": _confirm_deletion, "delete!": _delete}
