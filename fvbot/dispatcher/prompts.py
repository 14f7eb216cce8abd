"""A command menu sends a command bare. The bot then asks for the rest, and a reply completes the command."""

from fvbot.dispatcher.turn import Turn, info
from fvbot.replies.reply import Line, Reply, Role

_QUESTIONS = {
    "fv": "What would you like to work out?",
    "goal": "What are you saving for, how much, and by when?",
    "saved": "How much did you put in?",
    "balance": "How much does the account hold now?",
}
_COMMANDS = {question: f"/{name}" for name, question in _QUESTIONS.items()}


def prompt(turn: Turn, name: str, example: str) -> Reply:
    return info(
        Line(_QUESTIONS[name], Role.HEADLINE),
        Line("Reply to this, or send it like so:" if turn.chat.bot else "Send it like so:"),
        Line(f"{turn.command(name)} {example}", Role.EXAMPLE),
    )


def awaited_command(text: str) -> str | None:
    """The command that a reply to this message of the bot's would complete."""
    return _COMMANDS.get(text.partition("\n")[0])
