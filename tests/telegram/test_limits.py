"""Whatever a reply holds, Telegram accepts the calls made from it."""

from hypothesis import example, given, settings
from hypothesis import strategies as st

from fvbot.replies.reply import Attachment, Button, Line, Reply, Role, Status
from fvbot.telegram import outgoing
from fvbot.telegram.markup import to_html, understood_in
from fvbot.telegram.outgoing import Destination
from tests.fake_telegram import rules

PIECES = st.sampled_from(["<b>", "&amp;", "😀", "1,234.56 ", "row\n", "é"])
TEXTS = st.builds(lambda piece, times: "x " + piece * times, PIECES, st.sampled_from([0, 1, 40, 600, 3000]))
LINES = st.lists(st.builds(Line, TEXTS, st.sampled_from(Role)), min_size=1, max_size=6)
TO = Destination(1, entry_id=10**18 - 1, can_share=True)


def shown(lines):
    return rules.content({"text": to_html(lines), "parse_mode": "HTML"}, "text")


@settings(max_examples=60)
@given(LINES, st.sampled_from([1, 30]), st.lists(st.integers(1, 60), max_size=4), st.booleans())
@example([Line("x", Role.NOTE)], 150, [], True)
def test_any_reply_fits(lines, repeats, rows, has_file):
    buttons = tuple((Button("😀" * 80, "/table"),) * width for width in rows)
    file = Attachment("chart.png", b"\x89PNG") if has_file else None
    calls = outgoing.calls(Reply(Status.ANSWER, tuple(lines * repeats), buttons, file), TO)
    for call in calls:
        rules.keyboard(call.params)
    texts = [
        rules.content(call.params, key)[key] for call in calls for key in {"text", "caption"} & {*call.params}
    ]
    assert [text.lstrip("⚠ ")[0] for text in texts] == ["x"]
    assert sum(call.upload is not None for call in calls) == has_file


def test_a_long_restatement_is_cut_between_numbers_and_the_warning_after_it_is_kept():
    text = shown([Line("1,234.56 " * 900, Role.UNDERSTOOD), Line("Did you mean 1.2%?", Role.WARNING)])["text"]
    assert text.endswith("1,234.56 …\n⚠ Did you mean 1.2%?")


def test_the_restatement_is_found_again_after_emoji():
    lines = [Line("🎉 <9>", Role.HEADLINE), Line("€5 & more", Role.UNDERSTOOD), Line("after")]
    assert understood_in(shown(lines)) == "€5 & more"
