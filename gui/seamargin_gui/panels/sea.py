"""The study's sea states and climates, with a dial for the heading and a sketch of the spectrum."""

import math
from collections.abc import Iterator
from functools import partial

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt, QTimer, Signal
from PySide6.QtGui import QAction, QColor, QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QApplication, QMenu, QSizePolicy, QWidget

from seamargin.hydro.climates import mean_spectrum_m2_s
from seamargin.inputs.edits import with_sea, with_value, without_sea
from seamargin.inputs.errors import FieldPath
from seamargin.inputs.methods import WaveMethod
from seamargin.inputs.route import Route
from seamargin.inputs.sea import SeaState
from seamargin.inputs.sea_presets import (
    ClimatePreset,
    ScaleStep,
    beaufort_scale,
    climate_presets,
    with_climate,
    wmo_scale,
)
from seamargin.voyage.course import course_of
from seamargin_gui.dialogs import Button, choose
from seamargin_gui.document import Document
from seamargin_gui.panels.panel import Panel
from seamargin_gui.panels.vessel import narrow_units
from seamargin_gui.theme import scaled_font, theme_of
from seamargin_gui.widgets.editors import ChoiceEditor, TextEditor
from seamargin_gui.widgets.form import Form
from seamargin_gui.widgets.labels import horizontal, icon_button, muted, text_button, vertical

_FREQUENCY_RAD_S = np.linspace(0.02, 4, 200)
_USUAL_TOP_RAD_S = 2
Sections = tuple[tuple[int, int], ...] | None
_MOST_LISTED = 8
_STEP_DEG = 5
_KEY_STEPS_DEG = {
    Qt.Key.Key_Right: _STEP_DEG,
    Qt.Key.Key_Up: _STEP_DEG,
    Qt.Key.Key_Left: -_STEP_DEG,
    Qt.Key.Key_Down: -_STEP_DEG,
    Qt.Key.Key_PageUp: 45,
    Qt.Key.Key_PageDown: -45,
    Qt.Key.Key_Home: -180,
    Qt.Key.Key_End: 180,
}
_SHIP = ((0, -0.42), (0.09, -0.3), (0.12, -0.16), (0.12, 0.38), (-0.12, 0.38), (-0.12, -0.16), (-0.09, -0.3))
_ARROW_HEAD = ((0, -0.5), (0.11, -0.72), (-0.11, -0.72))
_ON_ROUTE = ("heading_deg", "heading_spread_deg", "wind_speed_m_s", "short_crested", "wave_drag_coefficient")


class SpectrumSketch(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.frequency_rad_s, self.density_m2_s = _FREQUENCY_RAD_S, np.zeros_like(_FREQUENCY_RAD_S)
        self._shown: tuple[SeaState, WaveMethod] | None = None
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.setFont(scaled_font(self, 0.85))
        self.setAccessibleName("Wave spectrum")
        self.setToolTip("The ITTC two-parameter spectrum and its peak; for a scatter table, the mean over its seas.")

    def show_sea(self, sea: SeaState, method: WaveMethod) -> None:
        if (sea, method) != self._shown:
            self._shown = (sea, method)
            density = mean_spectrum_m2_s(sea, method, _FREQUENCY_RAD_S)
            short = _FREQUENCY_RAD_S[np.argmax(density)] > 0.6 * _USUAL_TOP_RAD_S
            count = len(density) if short else int(np.searchsorted(_FREQUENCY_RAD_S, _USUAL_TOP_RAD_S + 1e-9))
            self.frequency_rad_s, self.density_m2_s = _FREQUENCY_RAD_S[:count], density[:count]
            self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        theme, line_px, align = theme_of(self), self.fontMetrics().height(), Qt.AlignmentFlag
        whole, peak, top_rad_s = QRectF(self.rect()), float(self.density_m2_s.max()), self.frequency_rad_s[-1]
        plot = whole.adjusted(2, line_px + 3, -2, -line_px - 1)
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(QColor(theme.muted))
            painter.drawText(whole, align.AlignTop, "Spectrum")
            painter.drawText(whole, align.AlignBottom, "0")
            painter.drawText(whole, align.AlignBottom | align.AlignHCenter, f"{top_rad_s / 2:.0f}")
            painter.drawText(whole, align.AlignBottom | align.AlignRight, f"{top_rad_s:.0f} rad/s")
            painter.drawLine(plot.bottomLeft(), plot.bottomRight())
            if peak < 1e-9:
                painter.drawText(plot, align.AlignCenter, "No waves")
                return
            painter.drawText(whole, align.AlignTop | align.AlignRight, f"{float(f'{peak:.2g}'):g} m²s")
            x = plot.left() + plot.width() * self.frequency_rad_s / top_rad_s
            y = plot.bottom() - plot.height() * self.density_m2_s / peak
            curve, wash = list(map(QPointF, x.tolist(), y.tolist())), QColor(theme.accent)
            wash.setAlphaF(0.22)
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(wash)
            painter.drawPolygon([*curve, plot.bottomRight(), plot.bottomLeft()])
            painter.setPen(QPen(QColor(theme.accent), 1.5))
            painter.drawPolyline(curve)


class ClimateChooser(QWidget):
    applied = Signal()

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._route: Route | None = None
        self.preset, self.where = ChoiceEditor("Climate"), ChoiceEditor("Part of the route")
        self.preset.show_options([(each.name, each) for each in climate_presets()], climate_presets()[1])
        self._source = muted(self.preset.value.source, wrap=True)
        self.preset.chosen.connect(lambda preset: self._source.setText(preset.source))
        self.apply = text_button(
            "Apply",
            "Replace the seas of this part of the route.",
            lambda: self.use(self.preset.value, self.where.value),
        )
        row = horizontal(spacing=4)
        row.addWidget(self.where, 1)
        row.addWidget(self.apply)
        column = vertical(self, spacing=3)
        column.addWidget(self.preset)
        column.addLayout(row)
        column.addWidget(self._source)

    def refresh(self) -> None:
        if (route := self._document.study.route) is not self._route:
            self._route = route
            self.where.show_options(list(_parts(route)), self.where.value)

    def use(self, preset: ClimatePreset, sections: Sections = None) -> None:
        self._document.change("Set climate", lambda study: with_climate(study, preset, sections))
        self.applied.emit()


def _parts(route: Route) -> Iterator[tuple[str, Sections]]:
    yield "Whole route", None
    for at_leg, leg in enumerate(route.legs):
        yield leg.name, tuple((at_leg, at) for at in range(len(leg.sections)))
        if len(leg.sections) > 1:
            for at, section in enumerate(leg.sections):
                yield f"{leg.name}: {section.name or f'section {at + 1}'}", ((at_leg, at),)


def _seas_left(before: Route, after: Route) -> Iterator[str]:
    for was, leg in zip(before.legs, after.legs, strict=True):
        for number, (old, section) in enumerate(zip(was.sections, leg.sections, strict=True), 1):
            if old.seas != section.seas:
                shares = ", ".join(f"{share.sea} {share.share_pct:g} %" for share in section.seas)
                where = f"{leg.name}, {section.name or f'section {number}'}" if len(leg.sections) > 1 else leg.name
                yield f"{where}: {shares or ('the seas of the atlas' if leg.track and after.months else 'calm water')}"


class HeadingDial(QWidget):
    """Port and starboard are alike, so either side sets the same heading."""

    turned = Signal(float)

    def __init__(self) -> None:
        super().__init__()
        self.heading_deg, self._spread_deg, self._wanted_deg = 0.0, 0.0, 0.0
        self.gesture: object = None
        self.setFixedSize(104, 104)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setAccessibleName("Heading dial")
        self.setAccessibleDescription("Heading: drag, or use the arrow keys. Home is head seas, End following seas.")
        self.setToolTip(self.accessibleDescription())
        # Mouse moves can come faster than redraws: only the latest counts.
        self._latest = QTimer(self, singleShot=True, interval=0)
        self._latest.timeout.connect(lambda: self.turned.emit(self._wanted_deg))

    def show_heading(self, heading_deg: float, spread_deg: float) -> None:
        if (heading_deg, spread_deg) != (self.heading_deg, self._spread_deg):
            self.heading_deg, self._spread_deg = heading_deg, spread_deg
            self.update()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if step_deg := _KEY_STEPS_DEG.get(Qt.Key(event.key())):
            self.gesture = (self.gesture if event.isAutoRepeat() else None) or object()
            self.turned.emit(min(max(self.heading_deg + step_deg, 0.0), 180.0))
        else:
            super().keyPressEvent(event)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.gesture = object()
        self.mouseMoveEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if event.buttons() & Qt.MouseButton.LeftButton:
            offset = event.position() - QRectF(self.rect()).center()
            self._wanted_deg = _STEP_DEG * round(math.degrees(math.atan2(abs(offset.x()), -offset.y())) / _STEP_DEG)
            self._latest.start()

    def paintEvent(self, event: QPaintEvent) -> None:
        theme, radius = theme_of(self), self.width() / 2 - 2
        face, wash = QRectF(-radius, -radius, 2 * radius, 2 * radius), QColor(theme.accent)
        wash.setAlphaF(0.22)
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.translate(QRectF(self.rect()).center())
            painter.setPen(QPen(QColor(theme.accent), 2) if self.hasFocus() else QPen(QColor(theme.line), 1))
            painter.setBrush(QColor(theme.paper))
            painter.drawEllipse(face)
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(wash)
            painter.drawPie(face, round(16 * (90 - self.heading_deg - self._spread_deg)), round(32 * self._spread_deg))
            painter.setBrush(QColor(theme.muted))
            painter.drawPolygon([QPointF(x, y) * radius for x, y in _SHIP])
            painter.setPen(QPen(QColor(theme.muted), 1))
            for _ in range(8):
                painter.drawLine(QPointF(0, -radius), QPointF(0, 5 - radius))
                painter.rotate(45)
            painter.rotate(self.heading_deg)
            painter.setPen(QPen(QColor(theme.accent), 2.5))
            painter.drawLine(QPointF(0, 2 - radius), QPointF(0, -0.7 * radius))
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(QColor(theme.accent))
            painter.drawPolygon([QPointF(x, y) * radius for x, y in _ARROW_HEAD])


class SeaPanel(Panel):
    title = "Sea"

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._chosen = 0
        self.choice = ChoiceEditor("Sea state")
        self.choice.chosen.connect(self._choose)
        self.add = icon_button("add", "Add a sea state", self._add)
        self.remove = icon_button("remove", "Remove this sea state", self._remove)
        bar = horizontal(spacing=2)
        bar.addWidget(self.choice, 1)
        bar.addWidget(self.add)
        bar.addWidget(self.remove)
        self.column.addLayout(bar)
        self._single, self._sea = self._single_sea(), QWidget()
        self._table_note, self._use = muted(wrap=True), muted(wrap=True)
        self._lay_out_sea()
        self.column.addWidget(self._sea)
        self.column.addWidget(self._use)
        self.climate = ClimateChooser(document)
        self.climate.applied.connect(self._show_climate)
        self.add_group("Set a climate", self.climate, expanded=True)
        self.menu = self._menu()
        narrow_units(self)

    def _single_sea(self) -> QWidget:
        """What a scatter table takes the place of."""
        self.beaufort, self.wmo = ChoiceEditor("Beaufort number"), ChoiceEditor("WMO sea state")
        self._scales = [(self.beaufort, "Beaufort", beaufort_scale()), (self.wmo, "WMO", wmo_scale())]
        single, row = QWidget(), horizontal(spacing=4)
        for editor, _, _ in self._scales:
            editor.setMinimumContentsLength(5)
            editor.chosen.connect(self._set_step)
            row.addWidget(editor, 1)
        column = vertical(single, spacing=3)
        column.addLayout(row)
        height = Form(self.document, SeaState, self._path, ["wave_height_m"], sliders={"wave_height_m": (0.0, 10.0)})
        column.addWidget(height)
        column.addWidget(Form(self.document, SeaState, self._path, ["peak_period_s"]))
        return single

    def _lay_out_sea(self) -> None:
        self.dial, self.spectrum = HeadingDial(), SpectrumSketch()
        self.dial.turned.connect(self._turn)
        self.scatter = text_button(
            "Scatter table…", "Make this sea a climate, from a table of heights and periods.", self._edit_scatter
        )
        pictures = horizontal(spacing=8)
        pictures.addWidget(self.dial)
        pictures.addWidget(self.spectrum, 1)
        column = vertical(self._sea, spacing=3)
        column.addWidget(Form(self.document, SeaState, self._path, ["name"]))
        column.addWidget(self._single)
        column.addWidget(self._table_note)
        column.addLayout(pictures)
        column.addWidget(Form(self.document, SeaState, self._path, _ON_ROUTE))
        column.addWidget(self.scatter)

    def _menu(self) -> QMenu:
        menu = QMenu("&Sea", self)
        menu.addAction("&Add a sea state", self._add)
        self._of_a_sea: list[QAction] = [
            menu.addAction("&Remove this sea state", self._remove),
            menu.addAction("&Scatter table…", self._edit_scatter),
        ]
        climates = menu.addMenu("&Climate of the whole route")
        for preset in climate_presets():
            climates.addAction(preset.name).triggered.connect(partial(lambda each, *_: self.climate.use(each), preset))
        menu.aboutToShow.connect(self.catch_up)
        return menu

    def _path(self) -> FieldPath:
        return ("seas", self._chosen)

    def refresh(self) -> None:
        study = self.document.study
        self._chosen = max(min(self._chosen, len(study.seas) - 1), 0)
        self.choice.show_options([(sea.name, index) for index, sea in enumerate(study.seas)], self._chosen)
        self._sea.setVisible(bool(study.seas))
        self.remove.setEnabled(bool(study.seas))
        for action in self._of_a_sea:
            action.setEnabled(bool(study.seas))
        if study.seas:
            self._show_sea(study.seas[self._chosen])
        self._use.setText(self._use_text())
        self.climate.refresh()
        super().refresh()

    def _show_sea(self, sea: SeaState) -> None:
        self._single.setVisible(sea.scatter is None)
        self._table_note.setVisible(sea.scatter is not None)
        if table := sea.scatter:
            size = f"{len(table.heights_m)} heights by {len(table.periods_s)} periods"
            self._table_note.setText(f"A climate of {size}, with a mean wave height of {table.mean_height_m:.1f} m.")
        for editor, name, steps in self._scales:
            options = [(f"{name} {step.number}: {step.name}, {step.wave_height_m:.2g} m", step) for step in steps]
            editor.show_options([(name, None), *options], next((step for step in steps if step.describes(sea)), None))
        self.dial.show_heading(sea.heading_deg, sea.heading_spread_deg)
        self.spectrum.show_sea(sea, self.document.study.methods.waves)

    def _names_met(self) -> set[str]:
        legs = self.document.study.route.legs
        return {share.sea for leg in legs for section in leg.sections for share in section.seas}

    def _use_text(self) -> str:
        study = self.document.study
        met = self._names_met()
        if course_of(study.route).ocean and not (study.seas and study.seas[self._chosen].name in met):
            return "The route takes its seas from the atlas. A sea that has a share of a section overrides it there."
        if not study.seas:
            return "The route is in calm water. Add a sea state with +, or set a climate."
        if study.methods.waves is WaveMethod.FLAT:
            return "The flat sea margin stands for all seas. Choose another method in the Methods panel."
        if study.seas[self._chosen].name not in met:
            return "The route does not meet this sea yet. Give it a share in the Route panel."
        if study.methods.waves is WaveMethod.LINDSTAD and study.seas[self._chosen].heading_spread_deg:
            return "Lindstad (2013) uses this one Cw at all headings. SNNM suits a spread better."
        return "The Route panel sets each sea's share of the time."

    def _choose(self, index: int) -> None:
        self._chosen = index
        self.document.withdraw()
        self.refresh()
        self.document.sea_chosen.emit(self.document.study.seas[index].name)

    def _show_climate(self) -> None:
        """Turns to the newest sea that the route meets."""
        study = self.document.study
        met = self._names_met()
        rough = (at for at, sea in enumerate(study.seas) if sea.name in met and (sea.scatter or sea.wave_height_m))
        self._chosen = max(rough, default=self._chosen)
        self.invalidate()

    def _add(self) -> None:
        self.document.change("Add sea", lambda study: with_sea(study, SeaState(name="New sea", wave_height_m=2.5)))
        self._choose(len(self.document.study.seas) - 1)

    def _remove(self) -> None:
        study = self.document.study
        name, without = study.seas[self._chosen].name, without_sea(study, self._chosen)
        if changes := list(dict.fromkeys(_seas_left(study.route, without.route))):
            listed = [*changes[:_MOST_LISTED], *["…"] * (len(changes) > _MOST_LISTED)]
            detail = "\n".join(("Without it, the time is spent as follows.", *listed))
            choices = {Button.Cancel: "&Keep it", Button.Yes: "&Remove it"}
            if choose(self, f'The route meets the sea "{name}".', detail, choices) != Button.Yes:
                return
        self.document.apply("Remove sea", without)

    def _set_step(self, step: ScaleStep | None) -> None:
        if step is not None:
            sea = step.set_in(self.document.study.seas[self._chosen])
            self.document.change("Change sea", lambda study: with_value(study, self._path(), sea))
        self.refresh()

    def _turn(self, heading_deg: float) -> None:
        self.document.edit("Change Heading", (*self._path(), "heading_deg"), heading_deg, self.dial.gesture)

    def _edit_scatter(self) -> None:
        from seamargin_gui.importing.scatter_dialog import edit_scatter

        if isinstance(editor := QApplication.focusWidget(), TextEditor):
            editor.finish()
        edit_scatter(self, self.document, self._chosen)
