"""/privacy, /export and /forget."""

import csv
import io
from collections.abc import Iterator
from dataclasses import asdict, replace
from decimal import Decimal

from fvbot.dispatcher.goals.card import terms_text
from fvbot.dispatcher.turn import Refused, Turn, info
from fvbot.replies.reply import Attachment, Button, Line, Reply, Role
from fvbot.replies.words import setting_text
from fvbot.storage import entries, erasure, goals

_Row = dict[str, str | Decimal | None]
_COLUMNS = ("type", "date", "chat", "name", "text", "understood", "answer", "value", "currency")


def explain(turn: Turn, _argument: str) -> Reply:
    return info(
        Line("What I keep", Role.HEADLINE),
        Line("• Your questions and my answers, with their times and your user, chat and message ids."),
        Line("• Your defaults and goals, and your name beside what you put into a goal."),
        Line("• Any other message to me, only until I have answered it, or for two days if I could not."),
        Line("I keep no group chatter and nothing that you type inline. My logs hold no message text."),
        Line("Your private history and goals are never shown in a group."),
        Line("In our private chat, /export sends you all of it and /forget erases it."),
    )


def forget(turn: Turn, argument: str) -> Reply:
    _require_private(turn, "forget")
    if argument == "confirm":
        erasure.forget(turn.connection, turn.sender.id)
        return info(Line("Erased. I keep nothing about you now."))
    if argument == "cancel":
        return info(Line("Nothing was erased."))
    choices = Button("Erase everything", "/forget confirm", True), Button("Cancel", "/forget cancel", True)
    return info(
        Line("Erase everything about you?", Role.HEADLINE),
        Line("Your history, defaults and goals go for good. /export saves a copy first."),
        Line("Sums that you put into a group's goal stay in its total, without your name.", Role.NOTE),
        buttons=[choices],
    )


def export(turn: Turn, _argument: str) -> Reply:
    _require_private(turn, "export")
    rows = [*_defaults(turn), *_questions(turn), *_goals(turn)]
    if not rows:
        return info(Line("I hold no questions, defaults or goals of yours."))
    # Where the decimal mark is a comma, Excel expects semicolons between cells.
    comma = turn.style.format.decimal_comma
    sheet = io.StringIO()
    writer = csv.DictWriter(sheet, _COLUMNS, delimiter=";" if comma else ",")
    writer.writeheader()
    writer.writerows({column: _cell(value, comma) for column, value in row.items()} for row in rows)
    # Without the byte order mark, Excel garbles €, ₹ and every accent.
    file = Attachment("fvbot-export.csv", sheet.getvalue().encode("utf-8-sig"))
    return replace(info(Line("Everything that I keep about you.")), attachment=file)


def _require_private(turn: Turn, command: str) -> None:
    if turn.chat.is_group:
        raise Refused(f"That is personal: send /{command} in a private chat with me.")


def _cell(value: str | Decimal | None, decimal_comma: bool) -> str:
    if isinstance(value, Decimal):
        return str(value).replace(".", "," if decimal_comma else ".")
    text = value or ""
    # A spreadsheet would run these as formulas.
    return f"'{text}" if text.lstrip().startswith(("=", "+", "-", "@", "＝", "＋", "－", "＠")) else text


def _place(turn: Turn, chat_id: int) -> str:
    return "private" if chat_id == turn.chat.id else f"group {chat_id}"


def _defaults(turn: Turn) -> Iterator[_Row]:
    for name, value in asdict(turn.context.own).items():
        if value is not None:
            yield {"type": "default", "name": name, "text": setting_text(name, value, turn.style)}


def _questions(turn: Turn) -> Iterator[_Row]:
    for entry in entries.all_by(turn.connection, turn.sender.id):
        yield {
            "type": "question" if entry.listed else "draft",
            "date": f"{entry.created_at:%Y-%m-%d %H:%M:%S}",
            "chat": _place(turn, entry.chat_id),
            "text": entry.asked,
            "understood": entry.shown.understood,
            "answer": entry.shown.text,
            "value": entry.shown.value,
        }


def _goals(turn: Turn) -> Iterator[_Row]:
    for goal in goals.involving(turn.connection, turn.sender.id):
        which: _Row = {"chat": _place(turn, goal.chat_id), "name": goal.name}
        if goal.creator_id == turn.sender.id:
            yield which | {
                "type": "goal",
                "date": str(goal.began),
                "understood": terms_text(goal, replace(turn.style, currency=goal.terms.currency)),
                "value": goal.terms.target,
                "currency": goal.terms.currency,
            }
        for deposit in goals.ledger(turn.connection, goal.id).values():
            if deposit.user_id == turn.sender.id:
                yield which | {
                    "type": deposit.kind.value,
                    "date": str(deposit.day),
                    "text": deposit.user_name,
                    "value": deposit.amount,
                    "currency": deposit.currency,
                }
