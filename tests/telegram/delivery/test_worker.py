import os
from contextlib import aclosing

import pytest

from fvbot.telegram.calls import Job
from fvbot.telegram.delivery import worker as worker_module
from fvbot.telegram.delivery.worker import JobFailed, Worker

NONSENSE = Job({})


@pytest.fixture
async def worker():
    async with aclosing(Worker()) as worker:
        yield worker


async def process_after_a_job(worker):
    with pytest.raises(JobFailed):
        await worker.perform(NONSENSE)
    return worker._process


async def test_the_process_is_low_in_priority_and_is_replaced_only_when_it_dies(worker):
    first = await process_after_a_job(worker)
    assert os.getpriority(os.PRIO_PROCESS, first.pid) >= 10
    first.terminate()  # as a host does, to every process
    assert await process_after_a_job(worker) is first
    first.kill()
    second = await process_after_a_job(worker)
    assert second is not first
    second.stdin.close()  # as when the bot is killed
    assert await second.wait() == 0


async def test_a_job_that_hangs_is_ended(worker, monkeypatch):
    monkeypatch.setattr(worker_module, "JOB_SECONDS", 0)
    assert await process_after_a_job(worker) is None
