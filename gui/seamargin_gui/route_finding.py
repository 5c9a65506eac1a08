"""Ports and sea routes, found on one thread of their own while the window goes on painting."""

from collections.abc import Callable, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from functools import cache

from PySide6.QtWidgets import QWidget

from seamargin.inputs.errors import InputError
from seamargin.inputs.library import with_found_legs
from seamargin.inputs.place import Place
from seamargin.inputs.route import Leg
from seamargin.inputs.study import Study
from seamargin.inputs.vessel import Vessel
from seamargin.routing.legs import rerouted
from seamargin.routing.ports import port_choices
from seamargin.voyage.course import course_of
from seamargin.voyage.new_trade import study_between
from seamargin_gui.background import wait_for
from seamargin_gui.document import Document

_WORKER = ThreadPoolExecutor(max_workers=1, thread_name_prefix="routing")


@cache
def coming_port_choices() -> Future[tuple[str, ...]]:
    return _WORKER.submit(port_choices)


def routed_study(parent: QWidget, vessel: Vessel, year: int, ports: Sequence[Place]) -> Study:
    """A new study on the round trip of these ports. Raises InputError or Cancelled."""

    def find() -> Study:
        study = study_between(vessel, year, ports)
        course_of(study.route)
        return study

    job = _WORKER.submit(find)
    return wait_for(parent, "Finding the sea route…", lambda _: job.result())


def reroute(parent: QWidget, document: Document, label: str, index: int, change: Callable[[Leg], Leg]) -> None:
    """Changes a leg and finds its route, as one undo step. Raises InputError or Cancelled, with nothing changed."""
    study, before = document.study, document.study.route.legs

    def find() -> tuple[Leg, ...]:
        legs = rerouted(before, index, change)
        course_of(with_found_legs(study, legs).route)  # kept, so that the window's thread need not read the atlas
        return legs

    job = _WORKER.submit(find)
    legs = wait_for(parent, "Finding the sea route…", lambda _: job.result())
    if document.study.route.legs != before:
        raise InputError("The legs were changed while the route was being found. Try again.")
    document.apply(label, with_found_legs(document.study, legs))
