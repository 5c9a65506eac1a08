"""The guarantee, the engine, fuels, devices and links, as a person uses them."""

import pytest
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QApplication, QToolButton
from pytest import approx

from driving import cell, part, type_into
from hydro.test_tank_test import RUNS
from seamargin import load_example
from seamargin.inputs.fittings import FITTINGS
from seamargin.inputs.library import starting_study
from seamargin_gui.importing.curve_dialog import CurveDialog
from seamargin_gui.importing.engine_dialogs import EnginesDialog, SfocDialog
from seamargin_gui.importing.tank_dialog import TankDialog


def opened(window, page, study=None):
    window.document.reset(study or starting_study())
    view = window.show_view("propulsion")
    view.show_page(page)
    return view


def at_dialog(monkeypatch, dialog_type, act):
    def run(dialog):
        act(dialog)
        dialog.ok.click()
        return dialog.result()

    monkeypatch.setattr(dialog_type, "exec", run)


def test_a_typed_engine_gives_the_guarantee_speed(window):
    view = opened(window, "Guarantee")
    design_kn = window.document.design.vessel.speed_kn
    assert f"{design_kn:.2f} knots" in part(view, "sentence").text()
    type_into(window, ("designs", 0, "power_kw"), "7000")
    assert cell(part(view, "guarantee").view.table, "guarantee_speed_kn.design", "design.0") < design_kn - 0.5


@pytest.mark.parametrize("name", FITTINGS)
def test_a_fitting_is_added_to_a_linked_alternative_priced_and_removed(window, name):
    window.document.reset(starting_study())
    view = window.show_view("alternatives").show_page("Comparison")
    window.designs.alternative.trigger()
    next(each for each in window.vessel.fittings.menu.actions() if each.text() == FITTINGS[name].title).trigger()
    type_into(window, ("designs", 1, name, "price_m"), "2.5")
    assert cell(part(view, "fittings").view.table, "fittings_price_m", "Alternative") == 2.5
    assert FITTINGS[name].title in window.vessel.link.words.text()
    type_into(window, ("designs", 0, "beam_m"), "33")
    assert window.document.study.designs[1].beam_m == 33 and window.vessel.fittings.cards[name].isHidden()
    window.document.choose(1)
    window.vessel.fittings.cards[name].findChild(QToolButton).click()
    assert window.document.design.vessel.differs_in == ()


def test_every_caution_of_the_example_leads_to_a_field(window):
    example = load_example("kamsarmax-fuels")
    odd = {"name": "Odd", "linked_to": "Kamsarmax", "engine_rpm": 250, **{name: {} for name in FITTINGS}}
    window.document.reset(example.replace(designs=(*example.designs, odd)))
    assert [caution.code for caution in window.document.result.cautions if not window.go_to_field(caution.path)] == []


def test_an_engine_is_taken_from_an_edited_table(window, monkeypatch):
    view = opened(window, "Engine")
    part(view, "engines")
    at_dialog(monkeypatch, EnginesDialog, lambda d: d.grid.write([["X62", 5, 8, 60, 103, 2900, 1500, 150]], 12, 0))
    view.engine_buttons.edit.click()
    QApplication.processEvents()
    assert len(window.document.study.engines) == 13 and "X62" in view.engine_buttons.use.text()
    view.engine_buttons.use.click()
    assert window.document.design.particulars["main_sfc_g_kwh"] < 150
    assert "X62" in window.document.design.vessel.engine_name


def test_a_pasted_sfoc_curve_takes_the_place_of_a_typed_sfc(window, monkeypatch):
    type_into(window, ("designs", 0, "main_sfc_g_kwh"), "170")
    QGuiApplication.clipboard().setText("Load\tSFOC\n100\t164\n75\t156\n50\t158")
    at_dialog(monkeypatch, SfocDialog, lambda dialog: dialog.paste.click())
    window.vessel.sfoc_action.trigger()
    assert window.document.design.particulars["main_sfc_g_kwh"] == approx(156)


def test_a_tank_test_is_kept_through_the_curve_dialog(window, monkeypatch):
    def fill(dialog):
        for name, text in (("scale", "27.5"), ("length_m", "8.16"), ("wetted_surface_m2", "15.5")):
            dialog.editors[name].setText(text)
        QGuiApplication.clipboard().setText("\n".join(f"{v}\t{r:.2f}" for v, r in zip(*RUNS.values(), strict=True)))
        dialog.paste.click()
        assert "With k = 0.20" in dialog.status.text()

    opened(window, "Resistance")
    at_dialog(monkeypatch, TankDialog, fill)
    window.vessel.tank_button.click()
    curve = window.document.design.vessel.power_curve
    assert curve.tank_test.scale == 27.5
    at_dialog(monkeypatch, CurveDialog, lambda dialog: None)
    window.vessel.curve_button.click()
    assert window.document.design.vessel.power_curve == curve
