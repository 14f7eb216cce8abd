"""Turns SIGTERM and Ctrl-C into one request to stop."""

import asyncio
import os
import signal
import threading

EXIT_SECONDS = 23.0
_SIGNALS = (signal.SIGTERM, signal.SIGINT)


def stop_on_signals() -> asyncio.Event:
    loop, stop = asyncio.get_running_loop(), asyncio.Event()

    def begin_stopping(*_: object) -> None:
        # Hosts repeat the signal, and a second one must not cut the drain short.
        for number in _SIGNALS:
            signal.signal(number, signal.SIG_IGN)
        # Whatever hangs, the process ends in time. That is safe: all that was acknowledged is stored.
        deadline = threading.Timer(EXIT_SECONDS, os._exit, [1])
        deadline.daemon = True
        deadline.start()
        if not loop.is_closed():
            loop.call_soon_threadsafe(stop.set)

    for number in _SIGNALS:
        signal.signal(number, begin_stopping)
    return stop
