"""/settings and /set: a person's defaults in their own chat, the group's in a group."""

import re
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import Any

from fvbot.defaults import Defaults, NumberFormat, Timing
from fvbot.dispatcher.turn import Refused, Turn, first_word, in_rows, info, shortened
from fvbot.finance.plan import DAILY, HALF_YEARLY, MONTHLY, QUARTERLY, YEARLY, Method
from fvbot.language.values import read_setting
from fvbot.replies.reply import Button, Line, Reply, Role, Status
from fvbot.replies.style import Style
from fvbot.replies.words import setting_text
from fvbot.storage import preferences


@dataclass(frozen=True)
class _Setting:
    label: str
    purpose: str
    unset: str  # what holds with nothing saved
    choices: tuple[object, ...]
    example: str | None = None  # of a value that has no button


def _percents(*numbers: str) -> tuple[Decimal, ...]:
    return tuple(Decimal(number).scaleb(-2) for number in numbers)


_SETTINGS = {
    "currency": _Setting(
        "Currency",
        "For amounts that name none.",
        "none",
        ("USD", "EUR", "GBP", "INR", "CAD", "AUD", "CHF", "JPY", "ZAR"),
        "SEK",
    ),
    "compounding": _Setting(
        "Compounding",
        "For rates that name none.",
        "yearly, or as often as the payments",
        (YEARLY, HALF_YEARLY, QUARTERLY, MONTHLY, DAILY, Method.CONTINUOUS, Method.SIMPLE),
    ),
    "rate": _Setting(
        "Rate",
        "For questions that give none.",
        "none, so I ask",
        _percents("2", "3", "4", "5", "6", "7"),
        "4.5%",
    ),
    "inflation": _Setting(
        "Inflation", "Adds today's money to each answer.", "none", _percents("2", "3", "4"), "2.5%"
    ),
    "timing": _Setting("Timing", "When in each period a payment is made.", "end", tuple(Timing)),
    "format": _Setting(
        "Number format", "How I write numbers, and read 1.000.", "by language", tuple(NumberFormat)
    ),
}
_CLEARING = ("none", "off", "reset", "default", "clear")
_NAME = re.compile(r"\s*(number[ _-]?format|number|[^\s:=]*)[\s:=]*(?:to\s+)?", re.IGNORECASE)


def menu(turn: Turn, argument: str) -> Reply:
    """The buttons send `/settings NAME`, then `/settings NAME VALUE`."""
    if not argument:
        return _overview(turn, turn.context.chats)
    if first_word(argument)[0] == "reset":
        return _overview(turn, _save(turn, Defaults()))
    name, text = _named(argument)
    return _overview(turn, _set(turn, name, text)) if text else _choices(turn, name)


def change(turn: Turn, argument: str) -> Reply:
    if not argument:
        return menu(turn, "")
    name, text = _named(argument)
    if not text:
        return _choices(turn, name)
    now = _text(turn, _set(turn, name, text), name)
    scope = "in this group" if turn.chat.is_group else "from now on"
    return info(
        Line(f"{_SETTINGS[name].label}: {now}", Role.HEADLINE),
        Line(f"That holds {scope}, unless a question says otherwise.", Role.NOTE),
    )


def _named(argument: str) -> tuple[str, str]:
    found = _NAME.match(argument)
    assert found
    name = "format" if found[1].lower().startswith("number") else found[1].lower()
    if name not in _SETTINGS:
        raise Refused(
            f"There is no setting “{shortened(name, 30)}”. There are: {', '.join(_SETTINGS)}. "
            "For example: /set compounding quarterly"
        )
    return name, argument[found.end() :]


def _set(turn: Turn, name: str, text: str) -> Defaults:
    _require_admin(turn)
    value: Any = None if text.lower() in _CLEARING else read_setting(name, text)
    return _save(turn, replace(turn.context.chats, **{name: value}))


def _save(turn: Turn, chosen: Defaults) -> Defaults:
    _require_admin(turn)
    preferences.save(turn.connection, turn.chat.id, chosen)
    return chosen


def _require_admin(turn: Turn) -> None:
    if not turn.runs_the_chat:
        raise Refused(
            "Only admins set this group's defaults. You can set your own in a private chat with me."
        )


def _text(turn: Turn, saved: Defaults, name: str) -> str:
    format = saved.format or turn.sender.format or NumberFormat.POINT
    if (value := getattr(saved, name)) is not None:
        return setting_text(name, value, Style(format=format))
    if name == "format" and not turn.chat.is_group:
        return setting_text(name, format, Style())
    return _SETTINGS[name].unset


def _overview(turn: Turn, saved: Defaults) -> Reply:
    lines = [Line("This group's defaults" if turn.chat.is_group else "Your defaults", Role.HEADLINE)]
    lines += [Line(f"{setting.label}: {_text(turn, saved, name)}") for name, setting in _SETTINGS.items()]
    if turn.chat.is_group:
        lines.append(Line("Admins set these. A member's own defaults come first.", Role.NOTE))
    if not turn.runs_the_chat:
        return info(*lines)
    buttons = [Button(each.label, f"/settings {name}", in_place=True) for name, each in _SETTINGS.items()]
    reset = Button("Reset all", "/settings reset", in_place=True)
    return info(*lines, buttons=[*in_rows(buttons, 2), [reset]])


def _choices(turn: Turn, name: str) -> Reply:
    _require_admin(turn)
    setting, saved = _SETTINGS[name], turn.context.chats
    lines = [Line(f"{setting.label}: {_text(turn, saved, name)}", Role.HEADLINE), Line(setting.purpose)]
    if setting.example:
        lines += [
            Line("Or type any other:"),
            Line(f"{turn.command('set')} {name} {setting.example}", Role.EXAMPLE),
        ]
    buttons = []
    for value in setting.choices:
        text, tick = setting_text(name, value, Style()), "✓ " if value == getattr(saved, name) else ""
        buttons.append(Button(tick + text, f"/settings {name} {text}", in_place=True))
    ways_out = Button("‹ Back", "/settings", True), Button("No default", f"/settings {name} none", True)
    # As a question, so that a bare "4" is never taken for the fourth of a list of rates.
    status = Status.QUESTION if isinstance(setting.choices[0], Decimal) else Status.INFO
    return Reply(status, tuple(lines), (*in_rows(buttons, 3), ways_out))
