import subprocess
import sys

from product_checks import has_menu_text
from PySide6.QtGui import QColor, QImage, QPainter


def test_a_screenshot_passes_only_with_text(tmp_path, qapp):
    file = tmp_path / "a.png"
    subprocess.run([sys.executable, "-m", "seamargin_gui", "--screenshot", file], check=True, timeout=120)
    assert has_menu_text(file.read_bytes())
    picture = QImage(str(file))
    for boxes in (0, 30):  # what Qt draws without a font, and with one that has no letters
        with QPainter(picture) as painter:
            painter.fillRect(0, 0, picture.width(), 22, QColor("#f3f5f7"))
            for box in range(boxes):
                painter.drawRect(8 + 9 * box, 5, 6, 10)
        picture.save(str(file))
        assert not has_menu_text(file.read_bytes())
