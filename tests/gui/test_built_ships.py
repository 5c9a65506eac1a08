"""The window's side of draughts, calibration and the defaults of format 1."""

import shutil
from pathlib import Path

import numpy as np
import pytest

from driving import choose, drawn, part
from seamargin.bundled import resource_path
from seamargin_gui.importing.calibration_dialog import CalibrationDialog

FORMAT_1 = Path(__file__).parents[1] / "data" / "format-1" / "standard-methods.seamargin"


def trial_kw(window):
    return window.document.design.particulars["calm_design_power_kw"]


def test_the_curves_can_be_had_at_each_draught(window):
    def at(draught):
        choose(window.view, "Loading", draught)
        window.view.catch_up()
        assert draught.lower() in part(window.view, "charts").views[0].chart.title
        return np.interp(14, *drawn(part(window.view, "charts").views[0])["Standard Panamax, on trial"])

    assert at("Scantling draught") > at("Design draught") > at("Ballast draught")
    assert at("Design draught") == pytest.approx(trial_kw(window))


def test_an_earlier_study_is_offered_todays_defaults_in_one_step(window, tmp_path):
    assert not window.offer.isVisible() and not window.offer.action.isEnabled()
    window.files.open_path(Path(shutil.copy(FORMAT_1, tmp_path)))
    document, before = window.document, window.document.study
    assert window.offer.isVisible()
    window.offer.take.click()
    assert document.study.methods.calm == "calibrated" and not window.offer.isVisible()
    document.history.undo()
    assert document.study == before and window.offer.isVisible()
    window.offer.decline.click()
    assert not window.offer.isVisible() and window.offer.action.isEnabled()


def test_an_office_calibrates_on_its_sheet_and_goes_back(window, dialogs, tmp_path, monkeypatch):
    """Its ships are the bundled groups with engines that are 20 % larger."""
    header, *rows = resource_path("built_ships", "power.csv").read_text(encoding="utf-8").splitlines()
    kept = ("ship_type", "lpp_m", "beam_m", "draught_m", "design_draught_m", "deadweight_t", "speed_kn", "year_built")
    ships = [dict(zip(header.split(","), row.split(","), strict=True)) for row in rows]
    lines = [",".join((*kept, "service_load_pct", "sea_margin_pct", "power_kw"))]
    lines += [",".join((*map(ship.get, kept), "80", "20", str(1.8 * float(ship["calm_brake_kw"])))) for ship in ships]
    dialogs.path = tmp_path / "ours.csv"
    dialogs.path.write_text("\n".join(lines))
    seen = []
    monkeypatch.setattr(CalibrationDialog, "exec", lambda dialog: seen.append(dialog.page.view.table) or 1)
    panel, before_kw = window.panels[3], trial_kw(window)
    window.show_panel(panel)
    panel.calibrate_button.click()
    assert len(seen[0]) == len(ships)
    assert trial_kw(window) == pytest.approx(1.2 * before_kw, rel=0.05)
    assert "ours.csv" in panel.calibration.text()
    panel.bundled_button.click()
    assert trial_kw(window) == before_kw

    dialogs.path.write_text("\n".join(lines[:4]))
    panel.calibrate_button.click()
    assert "too few usable ships" in dialogs.seen[-1] and window.document.study.methods.calibration is None
