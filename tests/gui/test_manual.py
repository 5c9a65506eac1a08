import pytest
from PySide6.QtCore import QPoint, Qt, QUrl
from PySide6.QtGui import QGuiApplication, QImage, QTextDocument
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QWidget

import seamargin_resources
from seamargin_gui.shell.manual import manual_folder, show_manual


@pytest.fixture
def manual(qtbot):
    owner = QWidget()
    qtbot.addWidget(owner)
    yield show_manual(owner)
    owner.close()


def test_it_opens_once_on_getting_started_and_blocks_nothing(manual):
    assert manual.page.toPlainText().startswith("Getting started")
    assert not manual.isModal()
    assert show_manual(manual.parent()) is manual


def test_no_page_scrolls_sideways(manual):
    manual.resize(1140, 700)
    for row in range(manual.contents.count()):
        manual.contents.setCurrentRow(row)
        QGuiApplication.processEvents()
        assert manual.page.document().size().width() <= manual.page.viewport().width(), manual.page.path


def test_pictures_shrink_with_the_page(manual):
    manual.resize(700, 500)
    QGuiApplication.processEvents()
    picture = manual.page.document().resource(QTextDocument.ResourceType.ImageResource, QUrl("pictures/window.png"))
    assert 0.8 < QImage(picture).width() / manual.page.viewport().width() < 1


def test_a_link_leads_to_its_heading_and_back_returns(manual):
    manual.page.document().size()
    manual.page.verticalScrollBar().setValue(900)
    manual.page.anchorClicked.emit(QUrl("json.md#sweep"))
    QGuiApplication.processEvents()
    assert manual.page.cursorForPosition(QPoint(30, 10)).block().text() == "sweep"
    assert manual.contents.currentItem().text() == "JSON keys"
    manual.back.click()
    assert (manual.page.path.name, manual.page.verticalScrollBar().value()) == ("getting-started.md", 900)
    assert not manual.back.isEnabled()


def test_search_narrows_the_contents_and_enter_finds_the_words(manual):
    QTest.keyClicks(manual.search, "dinkelbach")
    rows = range(manual.contents.count())
    assert [manual.contents.item(n).text() for n in rows if not manual.contents.isRowHidden(n)] == ["Route and voyage"]
    QTest.keyClick(manual.search, Qt.Key.Key_Return)
    assert manual.page.textCursor().selectedText() == "Dinkelbach"


def test_a_link_out_of_the_manual_is_only_copied(manual):
    manual.page.anchorClicked.emit(QUrl("https://example.invalid/ship.md"))
    assert QGuiApplication.clipboard().text() == "https://example.invalid/ship.md"
    assert manual.page.toPlainText().startswith("Getting started")


def test_the_installed_copy_goes_first(tmp_path, monkeypatch):
    (tmp_path / "manual").mkdir()
    (tmp_path / "manual" / "README.md").write_text("# Installed")
    monkeypatch.setattr(seamargin_resources, "__file__", str(tmp_path / "__init__.py"))
    assert manual_folder() == (tmp_path / "manual").resolve()
