"""From two ports to seas, zones and rules, as a person does it."""

from PySide6.QtGui import QGuiApplication

from driving import part, pick, type_into
from seamargin.inputs.library import starting_study
from seamargin.voyage.course import course_of
from seamargin_gui.importing.climate_dialog import ClimateDialog
from seamargin_gui.panels.route import RoutePanel
from trades import trade


def route_panel(window, study):
    window.document.reset(study)
    assert window.go_to_field(("route", "year"))
    return window.findChild(RoutePanel)


def test_naming_two_ports_brings_the_atlas_the_areas_and_the_rules(window):
    panel = route_panel(window, starting_study())
    for end, port in (("origin", "Rotterdam"), ("destination", "New York")):
        type_into(window, ("route", "legs", 0, end), port)
    all_year = window.document.design.at_speed["design"]
    assert all_year.ets_cost > 0 and "nm in sulphur areas. EEA ports: one end." in panel.summary.text()
    pick(panel.season.months, "January")
    assert window.document.design.at_speed["design"].days > all_year.days

    type_into(window, ("route", "legs", 0, "sections", 0, "share_of", "Moderate"), "100")
    assert not course_of(window.document.study.route).reaches[0].ocean
    panel.sections.shares.atlas.click()
    assert course_of(window.document.study.route).reaches[0].ocean


def test_an_own_table_is_pasted_and_removed(window, monkeypatch):
    panel = route_panel(window, trade("Mumbai", "Aden"))
    QGuiApplication.clipboard().setText("Lat\tLon\tHs\n" + "".join(f"15\t{east / 10}\t2\n" for east in range(450, 730)))
    monkeypatch.setattr(
        ClimateDialog, "exec", lambda dialog: (dialog.paste.click(), dialog.ok.click(), dialog.result())[2]
    )
    panel.climate.load.click()
    assert len(window.document.study.route.climate_table.wave_height_m) == 280
    monkeypatch.setattr(ClimateDialog, "exec", lambda dialog: (dialog.remove.click(), dialog.result())[1])
    panel.climate.load.click()
    assert window.document.study.route.climate_table is None


def test_profit_charts_come_with_a_freight_rate(window):
    window.document.reset(starting_study())
    curves = window.show_view("alternatives").show_page("Sensitivity")
    assert len(part(curves, "prices").views) == 2
    type_into(window, ("market", "freight_rate_per_t"), "20")
    assert len(part(curves, "prices").views) == 4


def test_every_caution_of_the_route_leads_to_a_field(window):
    study = trade("Murmansk", "Jeddah", slow_zone_days=1)
    window.document.reset(study.replace(market=study.market.replace(carbon_price_per_t=50)))
    cautions = [each for each in window.document.result.cautions if each.path[0] != "designs"]
    assert len(cautions) >= 3 and all(window.go_to_field(each.path) for each in cautions)
