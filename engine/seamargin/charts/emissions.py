"""The exhaust beside CO2, and the EU's costs by year."""

from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np

from seamargin.charts.common import Row, design_colour, design_keys, sailing_row, table_by_design, unit_in
from seamargin.charts.description import INK, Axis, Chart, Column, Key, Line, Stroke, Table
from seamargin.charts.year_axis import YearAxis
from seamargin.inputs.assumptions import LAST_EU_YEAR
from seamargin.inputs.eedi_details import Drive
from seamargin.inputs.fields import MONEY
from seamargin.results.emissions import DesignEmissions, Emissions
from seamargin.results.result import DesignResult
from seamargin.results.route_cautions import nox_area_doubts
from seamargin.units import Array

_GASES = {
    "nox_kg": "NOx",
    "sox_kg": "SOx",
    "pm10_kg": "PM10",
    "pm2_5_kg": "PM2.5",
    "methane_kg": "Methane",
    "nitrous_oxide_kg": "N₂O",
}
_THOUSANDS = f"1000 {MONEY}"
_BESIDE = (
    "These costs stand beside the trip's cost: they are not in it, nor in the choice of speed. To bring a year's in, "
    'type its figure "As carbon price" into the market\'s Carbon price.'
)


def exhaust_table(emissions: Emissions) -> Table:
    def row(label: str, unit: str, decimals: int, value: Callable[[DesignEmissions], object]) -> Row:
        return sailing_row(label, unit, decimals, lambda design: value(emissions.of[design]))

    def gas_row(name: str, span: str, unit: str, decimals: int, scale: Callable[[DesignEmissions], object]) -> Row:
        plain = row(f"{_GASES[name]} {span}", unit, decimals, lambda of: getattr(of.exhaust, name) * scale(of))
        return replace(plain, estimated=lambda design: design.sails)

    rows = [
        row("Mean speed", "kn", 1, lambda of: of.trip.mean_speed_kn),
        row("CO₂ from fuel a year", "t", 0, lambda of: of.trip.per_year(of.trip.fuel_co2_t)),
        *(gas_row(name, "a year", "t", 2, lambda of: of.trip.trips_per_year / 1000) for name in _GASES),
        *(gas_row(name, "a round trip", "kg", 0, lambda _: 1) for name in _GASES),
        *(gas_row(name, "per t·nm", "mg/t·nm", 2, lambda of: 1e6 / of.trip.work_tnm) for name in _GASES),
    ]
    result = emissions.result
    title = f"Exhaust: {emissions.priority.label}"
    return table_by_design(title, result.study, result.shown, rows, " ".join(_exhaust_notes(emissions)))


def eu_table(emissions: Emissions, design: DesignResult) -> Table:
    title, study = f"EU costs: {design.name}, {emissions.priority.label}", emissions.result.study
    if not design.sails:
        return Table(title, (Column("Year", []),), " ".join(_trip_notes(emissions, design)))
    own, thousands, per_t = emissions.of[design], unit_in(study, _THOUSANDS), unit_in(study, f"{MONEY}/t")
    trip, cost = own.trip, _by_year(own, "cost")
    columns = (
        Column("Year", [each.year for each in own.years], decimals=0, grouped=False),
        Column("ETS", _by_year(own, "ets_cost") / 1000, thousands, 0),
        Column("FuelEU", _by_year(own, "fueleu_penalty") / 1000, thousands, 0),
        Column("On cargo", cost / trip.per_year(trip.cargo_t), per_t, 2),
        Column("As carbon price", cost / (trip.per_year(trip.fuel_co2_t) or np.nan), per_t, 0),
        Column("Allowances", _by_year(own, "allowances_t"), "t", 0),
        Column("Limit", _by_year(own, "limit_g_mj"), "g/MJ", 2),
        Column("Balance", _by_year(own, "balance_t"), "t CO₂e", 0),
    )
    notes = (*_scope_notes(emissions, design), *_trip_notes(emissions, design), _BESIDE)
    return Table(title, columns, " ".join(notes))


def eu_chart(emissions: Emissions) -> Chart:
    study, designs = emissions.result.study, emissions.result.sailing_designs
    parts = (("cost", "ETS and FuelEU", Stroke.SOLID), ("ets_cost", "ETS alone", Stroke.DASHED))
    return Chart(
        title=f"EU costs a year: {emissions.priority.label}",
        x=YearAxis("Year", "", min(study.voyage.emissions.first_year, LAST_EU_YEAR - 1), LAST_EU_YEAR),
        y=Axis("Cost", unit_in(study, f"million {MONEY}"), 0),
        series=tuple(
            Line(
                name=f"{design.name}, {label}",
                x=_by_year(emissions.of[design], "year"),
                y=_by_year(emissions.of[design], name) / 1e6,
                colour=design_colour(design.position),
                stroke=stroke,
            )
            for design in designs
            for name, label, stroke in parts
        ),
        keys=tuple(Key(label, INK, stroke) for _, label, stroke in parts),
        design_keys=design_keys(designs),
        note="The same trade, fuel and prices every year. Not in the trip's cost, nor in the choice of speed.",
    )


def _by_year(own: DesignEmissions, name: str) -> Array:
    return np.array([getattr(each, name) for each in own.years], dtype=float)


def _trip_notes(emissions: Emissions, design: DesignResult) -> Iterator[str]:
    if not design.sails:
        yield f"{design.name} cannot sail the round trip."
    elif emissions.of[design].late:
        yield f"{design.name} misses the fixed arrival even at full power."


def _burning(design: DesignResult, own: DesignEmissions) -> str:
    steam = " in a steam plant" if design.vessel.eedi.drive is Drive.STEAM else ""
    return " and ".join(fuel.label for fuel in own.fuels if steam or not fuel.is_oil) + steam


def _exhaust_notes(emissions: Emissions) -> Iterator[str]:
    yield "Estimates by the Fourth IMO GHG Study's factors, with NOx at the tier's limit. Boilers count only in SOx."
    yield from nox_area_doubts(emissions.result.study)
    sources: dict[str, None] = {}
    for design in emissions.result.shown:
        yield from _trip_notes(emissions, design)
        if own := emissions.of.get(design):
            sources |= dict.fromkeys(own.unverified)
            if missing := [label for name, label in _GASES.items() if np.isnan(getattr(own.exhaust, name))]:
                yield f"{design.name}: no factor for {_burning(design, own)}: {'; '.join(missing)}."
    if sources:
        yield f"Unverified factors: {'; '.join(sources)}."


def _scope_notes(emissions: Emissions, design: DesignResult) -> Iterator[str]:
    own = emissions.of[design]
    tonnage = f"{design.particulars['gross_tonnage']:,.0f} GT{'' if design.vessel.gross_tonnage else ', estimated'}"
    if not own.eu_applies:
        yield f"The ship ({tonnage}) is under 5,000 GT, and outside both rules."
    elif not own.in_scope_pct:
        yield 'No leg calls in the EEA, so nothing is due. Set "EEA ports" on the route\'s legs.'
    elif np.isnan(own.intensity_g_mj):
        yield f"The rules' default factors here do not cover {_burning(design, own)}, so those costs are not given."
    else:
        yield (
            f"{design.name} ({tonnage}), a year on this trade: {own.in_scope_pct:.0f} % of the fuel is in scope, at "
            f"{own.intensity_g_mj:.2f} g/MJ. Fossil fuel throughout, with no pooling, banking or borrowing."
        )
    if own.eu_applies and not own.fueleu_applies:
        yield "Only the ETS applies: FuelEU covers ships above 5,000 GT."
