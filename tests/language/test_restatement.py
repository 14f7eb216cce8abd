import pytest
from hypothesis import HealthCheck, given, settings

from fvbot.defaults import Defaults
from fvbot.language.reader import Conversation, read
from fvbot.language.requests import to_request
from fvbot.replies.restate import restate
from tests.conversation import TODAY
from tests.language.generated import SHAPES, styles


@pytest.mark.parametrize("shape", SHAPES)
def test_a_restatement_reads_back_as_its_request(shape):
    @settings(max_examples=120, derandomize=True, deadline=None, suppress_health_check=list(HealthCheck))
    @given(SHAPES[shape], styles)
    def check(request, style):
        text = restate(request, style)
        assert (
            to_request(read(text, Defaults(), Conversation(), TODAY).drafts, Defaults()).request == request
        ), text

    check()
