"""Using the window as a person does."""

from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication


def type_into(window, path, text, *, enter=True):
    """Goes to the field, replaces its text key by key, and returns its row."""
    row = window.go_to_field(path)
    QApplication.processEvents()
    row.editor.selectAll()
    QTest.keyClick(row.editor, Qt.Key.Key_Delete)
    QTest.keyClicks(row.editor, text)
    if enter:
        QTest.keyClick(row.editor, Qt.Key.Key_Return)
    return row


def pick(combo, text):
    index = combo.findText(text)
    assert index >= 0, [combo.itemText(i) for i in range(combo.count())]
    combo.setCurrentIndex(index)
    combo.activated.emit(index)


def drawn(chart_view):
    """Each series' (x, y) by its name, as the plot holds it. Of two with one name, the first."""
    return {name: (x, y) for name, x, y in reversed(chart_view.drawn())}


def part(pages, key):
    """What shows a look of an analysis, once its page has caught up: a table's page, or a grid of charts."""
    for _ in range(2):
        QApplication.processEvents()
        pages.catch_up()
        pages.worker.settle()
    return getattr(pages.part(key), "grid", pages.part(key))


def column(table, key):
    return list({each.key: each for each in table.columns}[key].values)


def cell(table, row_key, of):
    """`of` is a design's name, or a column's key."""
    keys = {each.label: each.key for each in table.columns if each.key.startswith("design.")}
    return column(table, keys.get(of, of))[table.row_keys.index(row_key)]


def choose(pages, label, text):
    """Picks an option in the bar of an analysis's pages."""
    pick(next(choice for option, choice in pages.choices.items() if option.label == label), text)
