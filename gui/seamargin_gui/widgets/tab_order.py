"""The order in which Tab visits widgets."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from PySide6.QtCore import QRect, Qt
from PySide6.QtWidgets import QAbstractButton, QAbstractItemView, QComboBox, QGraphicsView, QLabel, QLineEdit, QWidget

_Placed = tuple[QRect, QWidget]
_WHOLE = (QLabel, QLineEdit, QAbstractButton, QComboBox, QAbstractItemView, QGraphicsView)
"""Their inner widgets are their own affair."""


def chain(widgets: Sequence[QWidget]) -> None:
    policies = [widget.focusPolicy() for widget in widgets]
    for widget in widgets:
        widget.setFocusPolicy(Qt.FocusPolicy.TabFocus)  # setTabOrder passes over what takes no focus
    for before, after in pairwise(widgets):
        QWidget.setTabOrder(before, after)
    for widget, policy in zip(widgets, policies, strict=True):
        widget.setFocusPolicy(policy)


def tab_stops(root: QWidget) -> list[QWidget]:
    """As they are laid out. Qt's own order is that of making, which jumps about among pages that were made late."""
    return [
        each
        for each in in_reading_order(root)
        if each.focusPolicy() & Qt.FocusPolicy.TabFocus and each.isEnabled() and each.focusProxy() is None
    ]


def next_stop(parts: Sequence[QWidget], focused: QWidget | None, step: int) -> QWidget | None:
    """Through one part and on into the next. None if the focus is on no stop of theirs."""
    part = next((part for part in parts if focused and part.isAncestorOf(focused)), None)
    if part is None or focused not in (stops := tab_stops(part)):
        return None
    if not 0 <= stops.index(focused) + step < len(stops):
        stops = [stop for part in parts for stop in tab_stops(part)]
    return stops[(stops.index(focused) + step) % len(stops)]


def in_reading_order(widget: QWidget) -> Iterator[QWidget]:
    """It and all within it that are in sight."""
    if not widget.isVisible():
        return
    yield widget
    if isinstance(widget, _WHOLE):
        return
    children = [each for each in widget.children() if isinstance(each, QWidget) and each.isVisible()]
    for child in _by_place([(each.geometry(), each) for each in children if not each.isWindow()]):
        yield from in_reading_order(child)


def _by_place(placed: list[_Placed]) -> list[QWidget]:
    """Cut into rows where no widget spans the cut, or else into columns, and so on within each."""
    for start, end in ((QRect.top, QRect.bottom), (QRect.left, QRect.right)):
        bands: list[list[_Placed]] = []
        reach = 0
        for box, widget in sorted(placed, key=lambda each: start(each[0])):
            if not bands or start(box) > reach:
                bands.append([])
                reach = end(box)
            bands[-1].append((box, widget))
            reach = max(reach, end(box))
        if len(bands) > 1:
            return [widget for band in bands for widget in _by_place(band)]
    return [widget for _, widget in placed]
