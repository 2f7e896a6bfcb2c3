import threading

from joe_desktop.model import InputError
from joe_desktop.ui.jobs import Cancelled, LiveJob
from tests.ui.driving import settle, wait_for


def test_an_overtaken_job_is_cancelled_and_its_result_never_shown(document):
    started, stopped = threading.Event(), threading.Event()

    def work(name, progress):
        while name == "slow":
            started.set()
            try:
                progress(0.5)
            except Cancelled:
                stopped.set()
                break
        return name

    job, seen = LiveJob(document.jobs, "Work", document), []
    job.changed.connect(lambda: seen.append((job.result, job.stale)))
    job.request(work, "slow")
    wait_for(started.is_set)
    job.request(work, "quick")
    settle(document)
    assert stopped.is_set()
    assert seen == [(None, True), ("quick", False)]


def test_the_same_request_is_not_worked_twice_and_runs_off_the_gui_thread(document):
    threads = []

    def work(progress):
        threads.append(threading.current_thread())

    job = LiveJob(document.jobs, "Work", document)
    for _ in range(2):
        job.request(work)
        settle(document)
    assert len(threads) == 1
    assert threads[0] is not threading.main_thread()


def test_a_refusal_replaces_the_result(document):
    def work(number, progress):
        if number < 0:
            raise InputError("Too small.")
        return number

    job = LiveJob(document.jobs, "Work", document)
    for number in (1, -1):
        job.request(work, number)
        settle(document)
    assert (job.result, job.error) == (None, "Too small.")
