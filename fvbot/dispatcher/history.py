"""/history: a person's answers in this chat, and nowhere else."""

from fvbot.dispatcher.turn import Refused, Turn, first_word, info, row_id, shortened
from fvbot.replies.reply import Button, Line, Reply, Role
from fvbot.storage import entries
from fvbot.storage.entries import NEWEST, Stored

_PAGE = 5


def show(turn: Turn, argument: str) -> Reply | Stored:
    """The buttons send `from ID`, `open ID` and `delete ID`."""
    action, rest = first_word(argument)
    if not action:
        return _page(turn, NEWEST)
    entry_id, page = (row_id(word) for word in first_word(rest))
    if entry_id is None or action not in ("from", "open", "delete"):
        raise Refused("Send /history alone, then use its buttons.")
    if action == "from":
        return _page(turn, entry_id)
    entry = entries.get(turn.connection, turn.chat.id, entry_id)
    if not entry or entry.user_id != turn.sender.id or not entry.listed:
        raise Refused("That is not in your history.")
    if action == "open":
        return entry
    entries.erase(turn.connection, entry)
    return _page(turn, page or NEWEST)


def _page(turn: Turn, top: int) -> Reply:
    """Pages are found by id, not by counting, so a long history costs no more than a short one."""
    whose = turn.connection, turn.sender.id, turn.chat.id
    found = entries.history(*whose, _PAGE + 1, top)
    if not found:
        empty = Line("No answers yet. Ask me something, and it will be kept here.")
        return info(empty) if top == NEWEST else _page(turn, NEWEST)
    page, older = found[:_PAGE], found[_PAGE:]
    newer = [] if top == NEWEST else entries.history_after(*whose, _PAGE, top)

    lines = [Line("Your answers in this group" if turn.chat.is_group else "Your answers", Role.HEADLINE)]
    opens, deletes = [], []
    for number, entry in enumerate(page, 1):
        lines.append(Line(f"{number}. {shortened(entry.shown.lines[0].text, 100)}"))
        asked = shortened(entry.shown.understood or entry.asked, 140)
        lines.append(Line(f"{asked} · {entry.created_at.day} {entry.created_at:%b}", Role.NOTE))
        opens.append(Button(f"Open {number}", f"/history open {entry.id}"))
        deletes.append(Button(f"🗑 {number}", f"/history delete {entry.id} {page[0].id}", in_place=True))
    turns = [Button("‹ Newer", f"/history from {entry.id}", in_place=True) for entry in newer[-1:]]
    turns += [Button("Older ›", f"/history from {entry.id}", in_place=True) for entry in older]
    return info(*lines, buttons=[opens, deletes, turns])
