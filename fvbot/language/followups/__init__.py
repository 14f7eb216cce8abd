"""Applies a follow-up to the last question. What it does not mention stays as it was."""

from collections.abc import Sequence

from fvbot.language.doubt import OutOfScope
from fvbot.language.draft import Draft, Slot
from fvbot.language.followups.merging import merge
from fvbot.language.options import require_few


def overlap(earlier: Draft, later: Draft) -> bool:
    """Whether both give the same one of the money, the rate and the time."""
    given = [(draft.has_money, bool(draft.rates), draft.years is not None) for draft in (earlier, later)]
    return any(first and second for first, second in zip(*given, strict=True))


def apply(
    earlier: Sequence[Draft], edits: Sequence[Draft], pending: Slot | None, adds_option: bool
) -> tuple[Draft, ...]:
    if adds_option:
        drafts = [*earlier, *(merge(earlier[-1], edit, pending) for edit in edits)]
    else:
        drafts = [merge(draft, edit, pending) for draft in earlier for edit in edits]
    if all(map(_is_empty, edits)):
        raise OutOfScope(
            "I don't see what to change. Name a value, as in “what about 8%”, or ask a new question."
        )
    distinct = [draft for index, draft in enumerate(drafts) if draft not in drafts[:index]]
    require_few(len(distinct))
    return tuple(distinct)


def _is_empty(edit: Draft) -> bool:
    return edit == Draft(format=edit.format, product=edit.product)
