"""Telegram's sending limits. A chat waits for its own allowance before it queues for the shared one."""

import asyncio
from collections import OrderedDict, deque

# At most so many calls in so many seconds. Three at once let a short exchange go without a pause.
CHAT_LIMITS = ((3, 3.0),)
GROUP_LIMITS = (*CHAT_LIMITS, (20, 60.0))
_LONGEST_COUNT, _LONGEST_SECONDS = GROUP_LIMITS[-1]


class Pacer:
    def __init__(self, per_second: float) -> None:
        self._gap = 1 / per_second if per_second else 0.0
        self._queue = asyncio.Lock()
        self._next_at = 0.0
        self._sent: OrderedDict[int, deque[float]] = OrderedDict()  # the longest silent chat first

    async def wait(self, chat_id: int) -> None:
        if not self._gap:
            return
        clock = asyncio.get_running_loop().time
        await asyncio.sleep(self._ready_at(chat_id) - clock())
        async with self._queue:
            await asyncio.sleep(self._next_at - clock())
            now = clock()
            self._next_at = now + self._gap
        self._note(chat_id, now)

    def _ready_at(self, chat_id: int) -> float:
        times = self._sent.get(chat_id, ())
        limits = GROUP_LIMITS if chat_id < 0 else CHAT_LIMITS
        return max((times[-count] + seconds for count, seconds in limits if len(times) >= count), default=0.0)

    def _note(self, chat_id: int, now: float) -> None:
        self._sent.setdefault(chat_id, deque(maxlen=_LONGEST_COUNT)).append(now)
        self._sent.move_to_end(chat_id)
        while next(iter(self._sent.values()))[-1] < now - _LONGEST_SECONDS:
            self._sent.popitem(last=False)
