import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from fvbot.language.vocabulary import wordings
from fvbot.replies.reply import Status
from tests.conversation import Conversation

quick = settings(max_examples=400, derandomize=True, deadline=None, suppress_health_check=list(HealthCheck))
WORDINGS = sorted({" ".join(words) for _, words in wordings()})
NUMBERS = ["0", "1", "7", "65", "2030", "5000", "1.000", "-300", "9e17", "0%", "6%", "-100%", "900%"]
TIMES = ["0 years", "3 years", "999 years", "a month", "year 2"]
pieces = st.one_of(*map(st.sampled_from, (NUMBERS, TIMES, ["vs", "then", "?", ",", "."], WORDINGS)))
messages = st.lists(pieces, max_size=12).map(" ".join)
BEFORE = ["", "5000 at 6%", "200 a month at 6% from age 30 to 65", "9000 loan at 7% for 4 years", "5% vs 6%"]


def assert_sound(reply):
    assert reply.text
    assert (reply.value is not None) == (reply.status is Status.ANSWER)


@pytest.mark.parametrize("text", ["I invested 5000 at 4% 3 years ago, later 5 years"])
def test_a_text_that_once_made_it_raise(text):
    assert_sound(Conversation().say(text))


@quick
@given(st.text(st.characters(), max_size=60))
def test_no_text_makes_the_reader_raise(text):
    assert_sound(Conversation().say(text))


@quick
@given(st.sampled_from(BEFORE), messages)
def test_no_run_of_the_grammars_own_words_makes_it_raise(before, text):
    assert_sound(Conversation().say(before, text))


@quick
@given(st.lists(pieces, max_size=3), st.integers(0, 5))
def test_no_words_added_to_a_question_make_it_raise(extra, position):
    parts = ["5000", "plus 200 a month", "at 6%", "for 10 years", "how much?"]
    assert_sound(Conversation().say(" ".join([*parts[:position], *extra, *parts[position:]])))
