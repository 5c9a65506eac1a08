"""Over the ship's life: cost and CII by year, and each alternative's net present value."""

from collections.abc import Iterator
from dataclasses import replace
from operator import itemgetter
from typing import Any

import numpy as np

from seamargin.analyses.analysis import DESIGN, Analysis, ChartsLook, Inputs, TableLook, Workings, fixed_option
from seamargin.analyses.common import (
    Row,
    cargo_axis,
    cargo_word,
    design_colour,
    design_keys,
    per_cargo,
    sailing_row,
    season_note,
    stopped,
    table_by_design,
    unit_in,
)
from seamargin.analyses.compliance.cii import rating_in, trip_cii
from seamargin.analyses.powering.summary import PRIORITIES, cost_parts
from seamargin.charts.blocks import Block, Listing
from seamargin.charts.description import Axis, Chart, Column, Line, Table, YearAxis
from seamargin.charts.sheet import Sheet
from seamargin.design.life import Life, life
from seamargin.design.rivals import unpriced_differences
from seamargin.inputs import market
from seamargin.inputs.fields import MONEY
from seamargin.inputs.tender import ReportSection
from seamargin.quantities import Q, Quantity
from seamargin.results.result import DesignResult
from seamargin.rules import cii
from seamargin.units import Array, mapped
from seamargin.voyage.ship_cost import discount_rate_pct


def _ciis(found: Life, design: DesignResult) -> Array:
    trips = (mapped(found.trip, itemgetter((design.position, age))) for age in range(len(found.years)))
    return np.array([trip_cii(design, trip) for trip in trips])


def _ratings(found: Life, design: DesignResult) -> list[str | None]:
    return [rating_in(design, int(year), value) for year, value in zip(found.years, _ciis(found, design), strict=True)]


def _net_present_value(found: Life, design: DesignResult) -> float | None:
    base = found.result.base
    if design is base or not base.sails or unpriced_differences(design.vessel, base.vessel):
        return None
    return found.net_present_value[design.position]


def life_table(found: Life) -> Table:
    result, trip = found.result, found.trip

    def value_m(design: DesignResult) -> object:
        if unpriced_differences(design.vessel, result.base.vessel):
            return "Not priced"
        value = _net_present_value(found, design)
        return value and value / 1e6

    def ratings(design: DesignResult) -> str:
        by_year = list(zip(found.years, _ratings(found, design), strict=True))
        changes = [
            (year, own) for (year, own), (_, last) in zip(by_year, [(0, None), *by_year], strict=False) if own != last
        ]
        return ", ".join(f"{own} from {year:.0f}" for year, own in changes if own) or "None"

    def by_rules_m(design: DesignResult) -> float | None:
        present = found.present(trip.rules_cost)
        return _net_present_value(found, design) and (present[result.base.position] - present[design.position]) / 1e6

    def in_year(quantity: Quantity, values: Array, age: int) -> Row:
        quantity = quantity.case("last" if age else "first", f"{quantity.label} in {found.years[age]:.0f}")
        return sailing_row(quantity, lambda design: values[design.position, age])

    against_base = [
        sailing_row(Q.net_present_value_m("NPV, with each year's rules"), value_m),
        sailing_row(Q.net_present_value_m.case("rules", "NPV of the rules' charges alone"), by_rules_m),
    ]
    rows = [
        *against_base * (result.shown != (result.base,)),
        sailing_row(Q.present_cost_m, lambda design: found.present_cost[design.position] / 1e6),
        *(in_year(Q.cost_per_t, trip.cost_per_t, age) for age in (0, -1)),
        *(in_year(Q.mean_speed_kn("Mean speed"), trip.mean_speed_kn, age) for age in (0, -1)),
        sailing_row(Q.cii_rating("CII rating"), ratings),
    ]
    return table_by_design(
        f"Over the ship's life, each at its {PRIORITIES[found.speed]}", result.study, result.shown, rows, _note(found)
    )


def _note(found: Life) -> str:
    study, last_cii_year = found.result.study, max(cii.reductions_pct())
    rules = (
        "Each year has its areas and rules, as they stand today; the ships keep their fuels and pay any penalty."
        if study.route.year
        else "The route has no year, so no control areas or rules are counted."
    )
    return " ".join(
        [
            *stopped(found.result.shown),
            f"For the base design's first year of transport work, over {study.market.ship_life_years:g} years at "
            f"{discount_rate_pct(study):.3g} %; capital is in the daily rate. {rules}",
            f"Fuels rise by {study.market.fuel_rise_pct:g} % a year, carbon by {study.market.allowance_rise_pct:g} %.",
            f"The CII's limits are set up to {last_cii_year}, and are held after it.{season_note(study)}",
        ]
    )


def years_table(found: Life, design: DesignResult) -> Table:
    study, kept = found.result.study, slice(None if design.sails else 0)
    trip, millions = mapped(found.trip, itemgetter((design.position, kept))), unit_in(study, f"M{MONEY}")
    columns = (
        Column.of(Q.year, found.years[kept], grouped=False),
        Column.of(Q.mean_speed_kn("Speed"), trip.mean_speed_kn),
        Column.of(per_cargo(study, Q.cost_per_t("Per tonne"))[0], study.route.unit_t * trip.cost_per_t),
        Column.of(Q.part_cost_m("A year", unit=millions), trip.per_year(trip.cost) / 1e6),
        *(
            Column.of(Q.part_cost_m.case(part.key, part.label)(unit=millions), trip.per_year(part.of(trip)) / 1e6)
            for part in cost_parts(study)
            if part.of(found.trip).any()
        ),
        Column.of(Q.cii, _ciis(found, design)[kept]),
        Column.of(Q.cii_rating, _ratings(found, design)[kept]),
    )
    return Table(f"Year by year: {design.name}", columns, " ".join([*stopped([design]), "For one ship."]))


def life_charts(found: Life) -> list[Chart]:
    designs, study = found.result.sailing_designs, found.result.study

    def chart(title: str, y: Axis, values: list[Array]) -> Chart:
        lines = (
            Line(name=design.name, x=found.years, y=own, colour=design_colour(design.position))
            for design, own in zip(designs, values, strict=True)
        )
        x = YearAxis("Year", "", found.years[0], max(found.years[-1], found.years[0] + 1))
        return Chart(title=title, x=x, y=y, series=tuple(lines), design_keys=design_keys(designs))

    costs = [study.route.unit_t * found.trip.cost_per_t[design.position] for design in designs]
    return [
        chart(f"Cost per {cargo_word(study)} by year", cargo_axis(study, Q.cost_per_t("Cost"), 0), costs),
        chart("CII by year", Axis("CII", Q.cii.unit, 0), [_ciis(found, design) for design in designs]),
    ]


def _data(workings: Workings, design: DesignResult) -> dict[str, Any] | None:
    if workings.study.route.year is None or not design.sails:
        return None
    found = workings.of(LIFE)
    trip = mapped(found.trip, itemgetter(design.position))
    return {
        "years": found.years.astype(int),
        "speed_kn": trip.speed_kn,
        "cost_per_t": trip.cost_per_t,
        "yearly_cost_parts": {part.key: trip.per_year(part.of(trip)) for part in cost_parts(workings.study)},
        "cii": _ciis(found, design),
        "cii_rating": _ratings(found, design),
        "present_cost": found.present_cost[design.position],
        "net_present_value": _net_present_value(found, design),
    }


def _report(workings: Workings) -> Iterator[Block]:
    if workings.study.route.year and workings.result.sailing_designs:
        yield Listing(life_table(workings.of(LIFE)))
        yield replace(life_charts(workings.of(LIFE))[0], note="Each design at its least-cost speed of that year.")


_SHEET = Sheet("Life", holds="Cost and CII year by year, and net present values", filters=False)
LIFE = Analysis(
    key="life",
    title="Life",
    compute=lambda workings, speed: life(workings.result, speed),
    options=[fixed_option("Speed for", {"cost": "Least cost", "design": "Design speed"})],
    inputs=(
        Inputs(market.PATHS, market.Market, ("market",)),
        Inputs(market.PATHS, market.Market, ("market",), ["ship_life_years"]),
    ),
    applies=lambda result: result.study.route.year,
    looks=(
        ChartsLook("charts", "Lifetime", life_charts, sheet=_SHEET, noted=False),
        TableLook("table", "Lifetime", life_table, sheet=_SHEET, printed=True),
        TableLook("years", "Lifetime", years_table, [DESIGN], sheet=_SHEET, each=DESIGN),
    ),
    data=_data,
    section=ReportSection.VOYAGE,
    report=_report,
)
ANALYSES = (LIFE,)
