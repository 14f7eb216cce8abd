"""The buttons that open an answer's views."""

from fvbot.replies.reply import Button

_LABELS = {
    "chart": "Chart",
    "table": "Table",
    "steps": "Steps",
    "whatif": "What if",
    "risk": "Risk",
    "excel": "Excel",
}
VIEWS = tuple(_LABELS)


def view_buttons(*views: str) -> tuple[Button, ...]:
    return tuple(Button(_LABELS[view], f"/{view}") for view in views)
