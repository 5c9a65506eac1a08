import threading

import pytest

from seamargin import InputError
from seamargin_gui.background import Worker


@pytest.fixture
def worker(window):
    worker = Worker(window)
    worker.heard = []
    worker.answered.connect(worker.heard.append)
    worker.failed.connect(worker.heard.append)
    return worker


def test_the_latest_request_wins(window, worker, qtbot):
    started, go_on, ran = threading.Event(), threading.Event(), []
    worker.request(lambda _: (started.set(), go_on.wait(10), "late")[-1])
    qtbot.waitUntil(started.is_set)
    worker.request(lambda _: ran.append("skipped"))
    worker.request(lambda _: threading.current_thread() is threading.main_thread())
    go_on.set()
    qtbot.waitUntil(lambda: not worker.busy)
    assert (worker.heard, ran) == ([False], [])


def test_a_refusal_is_passed_on(window, worker):
    def refuse(_):
        raise InputError("No way.")

    worker.request(refuse)
    window.settle()
    assert worker.heard == ["No way."]


def test_closing_cancels_the_work_and_waits_for_it(window, worker, qtbot):
    threads = []

    def endless(progress):
        threads.append(threading.current_thread())
        while not threading.Event().wait(0.001):
            progress(0.5)

    worker.request(endless)
    qtbot.waitUntil(lambda: bool(threads))
    window.close()
    assert not threads[0].is_alive()
    assert worker.heard == []
