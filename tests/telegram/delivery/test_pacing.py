import asyncio
import selectors

import pytest

from fvbot.telegram.delivery.pacing import Pacer


class SkippingSelector(selectors.DefaultSelector):
    """Moves its clock on where it would have waited."""

    now = 0.0

    def select(self, timeout=None):
        self.now += timeout
        return []


def times_of(pacer, sends):
    """When each chat's calls go out, given how many each has to make."""
    clock, sent = SkippingSelector(), {chat_id: [] for chat_id in sends}

    async def chat(chat_id):
        for _ in range(sends[chat_id]):
            await pacer.wait(chat_id)
            sent[chat_id].append(clock.now)

    async def everyone():
        await asyncio.gather(*map(chat, sends))

    loop = asyncio.SelectorEventLoop(clock)
    loop.time = lambda: clock.now
    loop.run_until_complete(everyone())
    loop.close()
    return sent


def most_within(seconds, times):
    return max(sum(start <= time < start + seconds - 1e-6 for time in times) for start in times)


def test_a_private_chat_gets_one_a_second_after_a_short_burst():
    [times] = times_of(Pacer(30), {1: 30}).values()
    assert most_within(3, times) == 3
    assert times[-1] == pytest.approx(27, abs=0.5)


def test_a_group_gets_twenty_a_minute():
    [times] = times_of(Pacer(30), {-1: 50}).values()
    assert (most_within(60, times), most_within(3, times)) == (20, 3)


@pytest.mark.parametrize("rate", [30, 5])
def test_all_chats_together_keep_to_the_overall_rate(rate):
    sent = times_of(Pacer(rate), dict.fromkeys(range(1, 101), 2))
    assert most_within(1, [time for times in sent.values() for time in times]) == rate


def test_a_flooding_person_and_a_busy_group_delay_nobody_else():
    assert times_of(Pacer(30), {1: 100, -1: 100, 2: 1})[2][0] < 0.1


def test_a_rate_of_zero_turns_pacing_off():
    assert times_of(Pacer(0), {1: 100, -1: 100}) == {1: [0] * 100, -1: [0] * 100}


def test_a_chat_is_forgotten_after_a_quiet_minute():
    pacer = Pacer(30)
    times_of(pacer, dict.fromkeys(range(1, 5001), 1))
    assert len(pacer._sent) <= 30 * 60 + 1
