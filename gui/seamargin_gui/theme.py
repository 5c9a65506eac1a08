"""The window's colours and icons, light and dark."""

from dataclasses import dataclass
from functools import cache

from PySide6.QtCore import QByteArray, QPoint, QRect, QSize, Qt
from PySide6.QtGui import QColor, QFont, QFontInfo, QIcon, QIconEngine, QPainter, QPalette, QPixmap
from PySide6.QtSvg import QSvgRenderer
from PySide6.QtWidgets import QApplication, QProxyStyle, QStyle, QStyleOption, QWidget

from seamargin.bundled import resource_path
from seamargin.charts.cells import deviation_colours


@dataclass(frozen=True)
class Theme:
    window: str
    paper: str
    stripe: str
    button: str
    text: str
    muted: str
    line: str
    accent: str
    bad: str
    warning: str
    refused_paper: str


# fmt: off
LIGHT = Theme("#f3f5f7", "#ffffff", "#f7f9fb", "#fbfcfd", "#1c2530", "#687482", "#d5dbe2", "#1668b0",
              "#b8291f", "#a86400", "#fde9e7")
DARK = Theme("#22272e", "#191d23", "#1e232a", "#303741", "#e4e9ef", "#96a1ae", "#3c444f", "#3f8fd8",
             "#ff8a80", "#f0b04a", "#4a2423")
# fmt: on
SCHEMES = {"System": Qt.ColorScheme.Unknown, "Light": Qt.ColorScheme.Light, "Dark": Qt.ColorScheme.Dark}
_chosen = "System"


def theme_of(widget: QWidget | None = None) -> Theme:
    palette = widget.palette() if widget else QApplication.palette()
    return DARK if palette.window().color().lightness() < 128 else LIGHT


def deviation_tone(value: float, theme: Theme) -> str:
    """As in the tables, on screen and in print."""
    better, worse = deviation_colours(dark=theme is DARK)
    return better if value < 0 else worse if value > 0 else theme.text


def follow_system_theme(app: QApplication) -> None:
    app.setStyle("Fusion")
    app.styleHints().colorSchemeChanged.connect(_follow)
    _follow()


@cache  # once, or it would shrink again
def even_out_font() -> None:
    """DejaVu Sans, which Linux falls back on, is a tenth larger than other fonts of its size, and crowds the window."""
    font = QApplication.font()
    if QFontInfo(font).family() == "DejaVu Sans" and font.pointSizeF() > 0:
        font.setPointSizeF(0.9 * font.pointSizeF())
        QApplication.setFont(font)


def choose_theme(name: str) -> None:
    """One of SCHEMES. Any other name means the system's."""
    global _chosen
    before, _chosen = _chosen, name if name in SCHEMES else "System"
    if _chosen != before:
        QApplication.styleHints().setColorScheme(SCHEMES[_chosen])  # for the title bar, where the platform can
        _follow()


def chosen_theme() -> str:
    return _chosen


def _follow() -> None:
    scheme = QApplication.styleHints().colorScheme() if _chosen == "System" else SCHEMES[_chosen]
    apply_theme(DARK if scheme == Qt.ColorScheme.Dark else LIGHT)


def apply_theme(theme: Theme) -> None:
    if theme is DARK and not isinstance(QApplication.style(), _OutlinedBoxes):
        QApplication.setStyle(_OutlinedBoxes("Fusion"))
    role = QPalette.ColorRole
    palette = QPalette(QColor(theme.button), QColor(theme.window))
    for colour, roles in (
        (theme.paper, (role.Base, role.ToolTipBase)),
        (theme.stripe, (role.AlternateBase,)),
        (theme.text, (role.WindowText, role.Text, role.ButtonText, role.ToolTipText)),
        (theme.muted, (role.PlaceholderText,)),
        (theme.line, (role.Mid,)),
        (theme.accent, (role.Highlight, role.Accent, role.Link)),
        ("#ffffff", (role.HighlightedText,)),
    ):
        for each in roles:
            palette.setColor(each, QColor(colour))
    faded = QColor(theme.muted)
    faded.setAlphaF(0.7)
    for each in (role.WindowText, role.Text, role.ButtonText):
        palette.setColor(QPalette.ColorGroup.Disabled, each, faded)
    QApplication.setPalette(palette)


def scaled_font(widget: QWidget, scale: float = 1.0, *, bold: bool = False) -> QFont:
    font = widget.font()
    font.setPointSizeF(font.pointSizeF() * scale)
    font.setWeight(QFont.Weight.DemiBold if bold else QFont.Weight.Normal)
    return font


def icon(name: str) -> QIcon:
    return QIcon(_LineIcon(name))


class _OutlinedBoxes(QProxyStyle):
    """Fusion outlines a check box in a shade darker than the window, so an empty one is lost on a dark ground."""

    def drawPrimitive(
        self, element: QStyle.PrimitiveElement, option: QStyleOption, painter: QPainter, widget: QWidget | None = None
    ) -> None:
        super().drawPrimitive(element, option, painter, widget)
        if element == QStyle.PrimitiveElement.PE_IndicatorCheckBox and theme_of() is DARK:
            focused = option.state & QStyle.StateFlag.State_HasFocus
            painter.save()
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(QColor(DARK.accent) if focused else QColor(DARK.muted).darker(130))
            painter.setBrush(Qt.BrushStyle.NoBrush)
            painter.drawRect(option.rect.toRectF().adjusted(0.5, 0.5, -0.5, -0.5))
            painter.restore()


class _LineIcon(QIconEngine):
    """Drawn in the text's colour at each paint, so that it follows the theme and the screen's density."""

    def __init__(self, name: str) -> None:
        super().__init__()
        self._name = name

    def paint(self, painter: QPainter, rect: QRect, mode: QIcon.Mode, state: QIcon.State) -> None:
        theme = theme_of()
        colour = theme.line if mode == QIcon.Mode.Disabled else theme.text
        drawing = resource_path("icons", f"{self._name}.svg").read_bytes().replace(b"currentColor", colour.encode())
        QSvgRenderer(QByteArray(drawing)).render(painter, rect)

    def pixmap(self, size: QSize, mode: QIcon.Mode, state: QIcon.State) -> QPixmap:
        pixmap = QPixmap(size)
        pixmap.fill(Qt.GlobalColor.transparent)
        with QPainter(pixmap) as painter:
            self.paint(painter, QRect(QPoint(), size), mode, state)
        return pixmap

    def clone(self) -> QIconEngine:
        return _LineIcon(self._name)
