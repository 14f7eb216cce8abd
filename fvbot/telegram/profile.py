"""What the bot publishes about itself at start-up."""

from fvbot.telegram.calls import Call

_PRIVATE = {
    "help": "What I can do, with examples",
    "chart": "Chart the last answer",
    "table": "The last answer, year by year",
    "steps": "How it was worked out",
    "whatif": "Try other rates, terms and payments",
    "risk": "Good and bad years",
    "excel": "A workbook with live formulas",
    "goal": "Set a savings goal",
    "saved": "Add to a goal",
    "balance": "State a goal's actual balance",
    "undo": "Take back your last entry",
    "goals": "See how your goals are going",
    "history": "Reopen or delete an answer",
    "settings": "Currency, compounding and other defaults",
    "privacy": "What I keep",
    "export": "Download your data",
    "forget": "Erase your data",
}
_GROUP = {
    "fv": "Ask a question: /fv 5000 at 6% for 10 years",
    "goal": "Set a shared goal",
    "saved": "Add to a goal",
    "undo": _PRIVATE["undo"],
    "goals": "See how the group's goals are going",
    "settings": "The group's defaults",
    "help": _PRIVATE["help"],
    "privacy": _PRIVATE["privacy"],
}
_DESCRIPTION = (
    "Ask about savings, loans and goals in plain English:\n\n"
    "“What will 5000 be worth after 10 years at 6%?”\n\n"
    "I show what I understood, ask when something is missing, and tell you when a rate looks wrong. "
    "Charts, tables and workbooks are one tap away. I work in groups too."
)
_SHORT_DESCRIPTION = "Savings, loans and goals in plain English, right to the cent."


def _menu(scope: str, commands: dict[str, str]) -> Call:
    listed = [{"command": name, "description": text} for name, text in commands.items()]
    return Call("setMyCommands", {"commands": listed, "scope": {"type": scope}})


STARTUP_CALLS = (
    _menu("all_private_chats", _PRIVATE),
    _menu("all_group_chats", _GROUP),
    Call("setMyDescription", {"description": _DESCRIPTION}),
    Call("setMyShortDescription", {"short_description": _SHORT_DESCRIPTION}),
)
