"""The report's last chapter: what the figures rest on, and how far to trust them."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

from seamargin.analyses.analysis import Workings
from seamargin.analyses.basis import cautions_table, inputs_table
from seamargin.analyses.catalogue import all_analyses
from seamargin.charts.blocks import Block, Listing, Paragraph, Subheading, headings_of
from seamargin.charts.description import Column, Table
from seamargin.inputs.errors import Caution, Code, FieldPath, InputError
from seamargin.inputs.methods import CalmMethod, EfficiencyMethod, WaveMethod, WindMethod
from seamargin.inputs.route import CargoUnit, EuCalls
from seamargin.inputs.study import BenchmarkChoice, Study
from seamargin.inputs.tender import ReportSection
from seamargin.quantities import Q
from seamargin.results.caution_lines import Weight, caution_lines
from seamargin.results.methods import MethodNote, method_notes
from seamargin.results.result import StudyResult
from seamargin.routing.approach import CHECK_THE_MAP, approach
from seamargin.routing.passages import CANALS_NM
from seamargin.voyage.bunkers import HIGH_SULPHUR_PRICE, grades_burnt, price_field, price_fields
from seamargin.voyage.course import course_of
from seamargin.voyage.levies import counted_rules
from seamargin.voyage.sailing import sailing_of

_IDLE = "Unused seas, prices and constants are left out."


def idle_inputs(study: Study) -> set[FieldPath]:
    """Fields, and whole parts of the study."""
    route, sections = study.route, study.tender.sections
    idle: set[FieldPath] = {("route", "cargo_unit")}
    if route.cargo_unit is CargoUnit.TONNE:
        idle.add(("route", "tonnes_per_unit"))
    idle |= {("route", name) for name in ("heating_kg_per_t_day", "pumping_kg_per_t") if not getattr(route, name)}
    if not route.slow_zone_days:
        idle.add(("route", "slow_zone_load_pct"))
    if ReportSection.EMISSIONS not in sections:
        idle |= {("route", "port_nox_area")}
    course, counted = course_of(route), counted_rules(study)
    if ReportSection.EMISSIONS not in sections or all(way.eu_calls is EuCalls.NONE for way in course.ways):
        idle |= {
            ("market", name)
            for name, rule in (("eu_allowance_per_t", "ets"), ("per_euro", "fueleu"))
            if not counted[rule]
        }
        idle |= {("voyage", "emissions", name) for name in ("first_year", "rising_penalty")}
    idle |= {("market", f"count_{rule}") for rule, is_counted in counted.items() if not is_counted}
    idle |= {("market", name) for name in ("fuel_rise_pct", "allowance_rise_pct") if not getattr(study.market, name)}
    used: dict[FieldPath, bool] = {
        ("market", "uk_allowance_per_t"): counted["uk_ets"],
        ("route", "currents"): route.currents,
        ("route", "atlas_height_pct"): route.atlas_height_pct != 100 and bool(course.ocean),
        ("voyage", "charter"): False,  # the note under its table has them
        ("route", "canal_times"): False,  # the route's table has them
        **{("route", f"{key}_h"): False for key in CANALS_NM},
        **{
            ("route", "legs", index, name): getattr(leg, name) not in (False, "none")
            for index, leg in enumerate(route.legs)
            for name in ("eu_calls", "uk_calls", "calls_as_typed", "areas_as_typed")
        },
    }
    idle |= {path for path, is_used in used.items() if not is_used}
    if ReportSection.OUTLOOK in sections:  # it takes its savings from the study's designs, seas and routing case
        return idle
    return idle | {*_idle_seas(study), *_idle_methods(study), *(("market", name) for name in _idle_prices(study))}


def _idle_seas(study: Study) -> Iterator[FieldPath]:
    shares = (share for leg in study.route.legs for section in leg.sections for share in section.seas)
    met = {share.sea for share in shares if share.share_pct}
    for index, sea in enumerate(study.seas):
        if sea.name not in met:
            yield "seas", index
        elif study.methods.waves is not WaveMethod.LINDSTAD:
            yield "seas", index, "wave_drag_coefficient"


def _idle_methods(study: Study) -> Iterator[FieldPath]:
    methods = study.methods
    both_ranked = ReportSection.UNCERTAINTY in study.tender.sections
    scaled = both_ranked or methods.calm is CalmMethod.SCALED
    papers_efficiency = both_ranked or methods.efficiency is EfficiencyMethod.LINDSTAD
    used = {
        "flat_margin_pct": methods.waves is WaveMethod.FLAT,
        "reference_design": scaled or methods.waves is WaveMethod.LINDSTAD,
        "design_efficiency": papers_efficiency or methods.efficiency is EfficiencyMethod.CONSTANT,
        "efficiency_at_rest": papers_efficiency,
        "efficiency_loss_per_m": papers_efficiency,
        "cargo_share_of_power": scaled,
        "speed_at_summer_draught": methods.speed_at_summer_draught,
        "air_drag_coefficient": methods.wind is WindMethod.FRONTAL_DRAG,
    }
    return (("methods", name) for name, is_used in used.items() if not is_used)


def _idle_prices(study: Study) -> Iterator[str]:
    market, route = study.market, study.route
    oils = {*(call.oil for call in course_of(route).calls), *(reach.section.oil for reach in course_of(route).reaches)}
    burnt = grades_burnt([diet for diets in sailing_of(study).burning.diets for diet in diets], list(oils), market)
    paid = {HIGH_SULPHUR_PRICE if grade.high_sulphur else price_field(grade.fuel) for grade in burnt}
    has_annuity, has_value = market.annuity_interest_pct is not None, market.cargo_value > 0
    used = {
        **{name: name in paid for name in price_fields()},
        "fuel_price_per_t": True,  # other prices and the cargo's value can follow it
        "yearly_cost_pct": not has_annuity,
        "series_ships": market.series_ships > 1,
        "series_saving_pct": market.series_ships > 1,
        "ship_life_years": route.year is not None
        or has_annuity
        or market.count_building_co2
        or ReportSection.RIVALS in study.tender.sections,
        "cargo_value_per_t": market.cargo_value_of_fuel_price is None,
        "interest_pct": has_value,
        "financed_days": has_value,
        "hire_per_day": market.freight_rate_per_t is None,
    }
    return (name for name, is_used in used.items() if not is_used)


def basis(workings: Workings) -> Iterator[Block]:
    result, internal = workings.result, workings.study.tender.show_internal_factors
    yield from cautions(result, internal)
    yield Subheading("Methods and their accuracy")
    notes = method_notes(result.study, [design.particulars for design in result.shown], internal=internal)
    yield Listing(replace(_methods(notes), note=f"The figures were computed with Seamargin {result.version}."))
    yield Subheading("Assumptions")
    yield from (Paragraph(text) for text in result.study.notes.splitlines() if text.strip())
    yield _inputs(result, internal)


def cautions(result: StudyResult, internal: bool) -> Iterator[Block]:
    """The cover says once that some constants of the rules are unverified."""
    yield Subheading("Cautions")
    untold = [Code.UNVERIFIED_RULE, *[Code.ABOVE_BOUNDARY_SPEED] * (not internal)]
    if told := [caution for caution in (*result.cautions, *_port_notes(result.study)) if caution.code not in untold]:
        note = "A warning means that the figures may be far off. A note says what they rest on."
        table = cautions_table(told, len(result.shown), advise=False)
        heavy = [row for row, line in enumerate(caution_lines(told)) if line.weight is not Weight.NOTE]
        yield Listing(replace(table, title="Cautions on these results", note=note), strong=heavy)
    else:
        yield Paragraph("The program raised no caution on these designs.")


def _port_notes(study: Study) -> Iterator[Caution]:
    """The window tells them when the route is found; the study does not keep them."""
    for index, leg in enumerate(study.route.legs):
        for place in leg.places if leg.track else ():
            with suppress(InputError):
                for note in approach(place).notes:
                    yield Caution(Code.PORT_INLAND, note.removesuffix(CHECK_THE_MAP), ("route", "legs", index, "name"))


def _plain_inputs(study: Study) -> Iterator[FieldPath]:
    """Those whose value tells the reader nothing."""
    route, market = study.route, study.market
    plain: dict[FieldPath, object] = {
        **{("route", name): not getattr(route, name) for name in ("waiting_days", "slow_zone_days", "port_nox_area")},
        **{("market", name): True for name in ("count_ets", "count_fueleu", "count_uk_ets", "currency")},
        ("market", "per_usd"): market.per_usd == 1,
        ("market", "count_building_co2"): not market.count_building_co2,
        ("voyage", "emissions", "first_year"): route.year,
        ("rules", "benchmark"): study.rules.benchmark == BenchmarkChoice(),
    }
    return (path for path, is_plain in plain.items() if is_plain)


def _inputs(result: StudyResult, internal: bool) -> Listing:
    """A label that is clear in its form may not be so on paper, so each has its meaning beside it."""
    study = result.study
    reported = [analysis for analysis in all_analyses() if analysis.section in study.tender.sections]
    left_out = {*idle_inputs(study), *_plain_inputs(study), *(() if internal else _internal_inputs(study))}
    table = inputs_table(result, reported, left_out, explained=True)
    shown = replace(table.with_columns(Q.input, Q.value, Q.unit, Q.meaning), title="Seas, route, market and methods")
    return Listing(replace(shown, note=_IDLE), headings_of([*table.column(Q.part).values]))


def _internal_inputs(study: Study) -> Iterator[FieldPath]:
    yield ("methods",)  # the table of methods names them
    yield from (("market", name) for name in ("weight_share_of_price", "series_saving_pct"))
    types = study.methods.calibration.types if study.methods.calibration else ()
    yield from (("methods", "calibration", "types", index) for index in range(len(types)))


def _methods(notes: Sequence[MethodNote]) -> Table:
    columns = (
        Column.of(Q.part, [note.part for note in notes]),
        Column.of(Q.method_and_source, [f"{note.method}.\n{note.source}" for note in notes]),
        Column.of(Q.range, [note.range for note in notes]),
        Column.of(Q.accuracy, [note.accuracy for note in notes]),
    )
    return Table("Methods, sources and accuracy", columns)
