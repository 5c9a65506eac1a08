from PySide6.QtCore import QEvent, QPointF, Qt
from PySide6.QtGui import QImage, QMouseEvent
from PySide6.QtWidgets import QApplication, QLineEdit

from seamargin_gui.shell.window_picture import copy_window_picture, save_window_picture, window_picture


def test_the_picture_shows_no_pointer_focus_or_message(window):
    clean = window_picture(window)
    field = next(each for each in window.vessel.findChildren(QLineEdit) if each.isVisible())
    field.setFocus()
    field.selectAll()
    window.say("Saved.")
    canvas = window.view.figure_view().canvas
    mark = canvas.data_item.marks[0]
    at, none = QPointF(mark.x[mark.visible][10], mark.y[mark.visible][10]), Qt.MouseButton.NoButton
    move = QMouseEvent(QEvent.Type.MouseMove, at, at, none, none, Qt.KeyboardModifier.NoModifier)
    QApplication.sendEvent(canvas.viewport(), move)
    assert canvas.readout.isVisible()
    assert window_picture(window) == clean
    assert field.hasFocus()
    assert canvas.frame_item.layout.look.pixel_ratio == window.devicePixelRatioF()


def test_the_picture_is_saved_and_copied_at_twice_the_density(window, dialogs, tmp_path):
    dialogs.path = tmp_path / "window"
    save_window_picture(window)
    copy_window_picture(window)
    saved = QImage(str(tmp_path / "window.png"))
    assert saved.size() == window.size() * 2
    assert saved == QApplication.clipboard().image()
    QApplication.clipboard().clear()
    dialogs.path = tmp_path / "gone" / "window.png"
    save_window_picture(window)
    assert "its folder does not exist" in dialogs.seen[0]
