"""Each design's exhaust, and what the EU's rules cost it by year."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import asdict, dataclass, replace
from typing import Any

import numpy as np

from seamargin.analyses.analysis import DESIGN, Analysis, ChartsLook, Inputs, TableLook, Workings, input_groups
from seamargin.analyses.common import Row, design_colour, design_keys, sailing_row, table_by_design, unit_in
from seamargin.analyses.voyage.priorities import PRIORITY
from seamargin.charts.blocks import Block, Listing, Paragraph
from seamargin.charts.description import INK, Axis, Chart, Column, Key, Line, Stroke, Table, YearAxis
from seamargin.charts.sheet import Sheet
from seamargin.design.life import first_year
from seamargin.inputs import assumptions, market
from seamargin.inputs.assumptions import LAST_EU_YEAR
from seamargin.inputs.eedi_details import Drive
from seamargin.inputs.errors import Code
from seamargin.inputs.fields import MONEY
from seamargin.inputs.kinds import Fuel
from seamargin.inputs.study import Study
from seamargin.inputs.tender import ReportSection
from seamargin.quantities import Q, Quantity
from seamargin.results.result import DesignResult, StudyResult
from seamargin.rules import eu
from seamargin.rules.exhaust import unverified_sources
from seamargin.rules.fuels import Grade
from seamargin.units import Array, mapped
from seamargin.voyage.engines import machinery_of
from seamargin.voyage.exhaust import Emitter, Exhaust
from seamargin.voyage.levies import wind_factors
from seamargin.voyage.priorities import Plan, Planner, Priority
from seamargin.voyage.round_trip import RoundTrip
from seamargin.voyage.stretches import stretches
from seamargin.voyage.trip import Trip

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
    "give the route that year."
)
_HELD = "The first year's speeds, control areas and prices hold here in all years; in the ship's life they change."


@dataclass(frozen=True, kw_only=True)
class EuYear:
    """Of a whole year on the route, in the study's currency. NaN where the fuel has no factor."""

    year: int
    allowances_t: float
    ets_cost: float
    limit_g_mj: float
    intensity_g_mj: float
    """With the rewards for e-fuels and wind."""
    balance_t: float
    fueleu_penalty: float

    @property
    def cost(self) -> float:
        return self.ets_cost + self.fueleu_penalty


@dataclass(frozen=True, kw_only=True, eq=False)
class DesignEmissions:
    trip: Trip
    late: bool
    """Even full power misses the fixed arrival."""
    exhaust: Exhaust
    """Of one round trip."""
    fuel_t: dict[Grade, float]
    whole: eu.FuelUse
    """Both of one round trip too, in the rules' scope or not."""
    wind_factor: float
    unverified: tuple[str, ...]
    eu_applies: bool
    """The ETS."""
    fueleu_applies: bool
    in_scope_pct: float
    """Of the fuel's mass."""
    intensity_g_mj: float
    years: tuple[EuYear, ...]


@dataclass(frozen=True, eq=False)
class Emissions:
    result: StudyResult
    priority: Priority
    of: dict[DesignResult, DesignEmissions]
    """The designs that can sail the round trip."""


def emissions(result: StudyResult, priority: Priority = Priority.COST) -> Emissions:
    round_trip = RoundTrip(result.sailing(), result.study)
    plan = Planner(round_trip).plan(priority)
    sailing = [design for design in result.designs if design.sails]
    return Emissions(
        result, priority, {design: _of_design(result.study, round_trip, plan, design) for design in sailing}
    )


def _of_design(study: Study, round_trip: RoundTrip, plan: Plan, design: DesignResult) -> DesignEmissions:
    row, machinery = design.position, machinery_of(design.vessel, round_trip.ships)
    trip, parts = mapped(plan.trip, lambda values: values[row, 0, 0]), list(stretches(round_trip, plan, row))
    emitter = Emitter(machinery, design.particulars["engine_rpm"], study.voyage.emissions, design.vessel.scrubber)
    gross_tonnage = design.particulars["gross_tonnage"]
    applies, fueleu_applies = eu.applies(gross_tonnage), eu.fueleu_applies(gross_tonnage)
    burnt = [(part, gas_engine, grades_t) for part in parts for gas_engine, grades_t in emitter.burners(part)]
    yearly = [
        (
            gas_engine,
            {grade: applies * part.eu_share * float(trip.per_year(np.array(t))) for grade, t in grades_t.items()},
        )
        for part, gas_engine, grades_t in burnt
    ]
    use = eu.total_use(eu.fuel_use(grades_t, gas_engine) for gas_engine, grades_t in yearly)
    fuel_t: dict[Grade, float] = defaultdict(float)
    for grade, tonnes in (item for *_, grades_t in burnt for item in grades_t.items()):
        fuel_t[grade] += tonnes
    fuels, wind_factor = {grade.fuel for grade in fuel_t}, wind_factors(round_trip.ships)[row].item()
    doubts = [doubt for fuel in fuels if (doubt := fuel.row.get("fueleu", {}).get("doubt"))]
    return DesignEmissions(
        trip=trip,
        late=bool(plan.late_h[:, row].any()),
        exhaust=emitter.exhaust(parts),
        fuel_t=dict(fuel_t),
        whole=eu.total_use(eu.fuel_use(grades_t, gas_engine) for _, gas_engine, grades_t in burnt),
        wind_factor=wind_factor,
        unverified=(
            *(emitter.unverified_on_gas if Fuel.LNG in fuels else unverified_sources((), usual_generators=False)),
            *doubts,
        ),
        eu_applies=applies,
        fueleu_applies=fueleu_applies,
        in_scope_pct=100 * sum(sum(grades_t.values()) for _, grades_t in yearly) / float(trip.per_year(trip.fuel_t)),
        intensity_g_mj=use.intensity_g_mj,
        years=tuple(_years(study, use, fueleu_applies, wind_factor)),
    )


def _first_year(study: Study) -> int:
    return min(first_year(study), LAST_EU_YEAR)


def _years(study: Study, use: eu.FuelUse, fueleu_applies: bool, wind_factor: float) -> Iterator[EuYear]:
    fueleu_use = use if fueleu_applies else eu.total_use(())
    terms, market, in_deficit = study.voyage.emissions, study.market, 0
    for year in range(_first_year(study), LAST_EU_YEAR + 1):
        allowances_t, balance_g = eu.allowances_t(use, year), eu.balance_g(fueleu_use, year, wind_factor)
        in_deficit = in_deficit + 1 if balance_g < 0 else 0
        penalty_eur = eu.penalty_eur(fueleu_use, year, in_deficit if terms.rising_penalty else 1, wind_factor)
        yield EuYear(
            year=year,
            allowances_t=allowances_t,
            ets_cost=allowances_t * market.eu_allowance_per_t,
            limit_g_mj=eu.limit_g_mj(year),
            intensity_g_mj=use.rewarded_g_mj(year, wind_factor),
            balance_t=balance_g / 1e6,
            fueleu_penalty=market.per_euro * penalty_eur,
        )


def exhaust_table(emissions: Emissions, *, doubts: bool = True) -> Table:
    def row(quantity: Quantity, value: Callable[[DesignEmissions], object]) -> Row:
        return sailing_row(quantity, lambda design: value(emissions.of[design]))

    def gas_row(name: str, span: str, quantity: Quantity, scale: Callable[[DesignEmissions], object]) -> Row:
        plain = row(quantity.case(name, f"{_GASES[name]} {span}"), lambda of: getattr(of.exhaust, name) * scale(of))
        return replace(plain, estimated=lambda design: design.sails)

    def fuel_row(place: int, label: str) -> Row:
        def yearly_t(of: DesignEmissions) -> object:
            return of.trip.trips_per_year * sum(tonnes for grade, tonnes in of.fuel_t.items() if grade.label == label)

        return row(Q.fuel_t_per_year.case(place, f"{label} a year"), yearly_t)

    labels = dict.fromkeys(
        grade.label for design in emissions.result.sailing_designs for grade in emissions.of[design].fuel_t
    )
    rows = [
        row(Q.mean_speed_kn("Mean speed"), lambda of: of.trip.mean_speed_kn),
        row(Q.fuel_co2_t_per_year, lambda of: of.trip.per_year(of.trip.fuel_co2_t)),
        *(
            replace(row(quantity, value), estimated=lambda design: design.sails)
            for quantity, value in (
                (Q.tank_to_wake_t_per_year, lambda of: of.whole.tank_to_wake_t * of.trip.trips_per_year),
                (Q.well_to_wake_t_per_year, lambda of: of.whole.well_to_wake_t * of.trip.trips_per_year),
                (Q.well_to_wake_g_per_tnm, lambda of: 1e6 * of.whole.well_to_wake_t / of.trip.work_tnm),
                (Q.fueleu_intensity_g_mj("Well to wake, per MJ"), lambda of: of.whole.intensity_g_mj),
            )
        ),
        *(fuel_row(place, label) for place, label in enumerate(labels) if len(labels) > 1),
        *(gas_row(name, "a year", Q.exhaust_t_per_year, lambda of: of.trip.trips_per_year / 1000) for name in _GASES),
        *(gas_row(name, "a round trip", Q.exhaust_kg, lambda _: 1) for name in _GASES),
        *(gas_row(name, "per t·nm", Q.exhaust_mg_per_tnm, lambda of: 1e6 / of.trip.work_tnm) for name in _GASES),
    ]
    result = emissions.result
    title = f"Exhaust: {emissions.priority.label}"
    return table_by_design(title, result.study, result.shown, rows, " ".join(_exhaust_notes(emissions, doubts)))


def eu_table(emissions: Emissions, design: DesignResult) -> Table:
    title, study = f"EU costs: {design.name}, {emissions.priority.label}", emissions.result.study
    if not design.sails:
        return Table(title, (Column.of(Q.year(decimals=None), []),), " ".join(_trip_notes(emissions, design)))
    own, thousands, per_t = emissions.of[design], unit_in(study, _THOUSANDS), unit_in(study, f"{MONEY}/t")
    trip, cost, rewarded = own.trip, _by_year(own, "cost"), _by_year(own, "intensity_g_mj")
    columns = (
        Column.of(Q.year, [year.year for year in own.years], grouped=False),
        Column.of(Q.ets_cost_k(unit=thousands), _by_year(own, "ets_cost") / 1000),
        Column.of(Q.fueleu_penalty_k(unit=thousands), _by_year(own, "fueleu_penalty") / 1000),
        Column.of(Q.eu_cost_per_t(unit=per_t), cost / trip.per_year(trip.cargo_t)),
        Column.of(Q.eu_cost_per_t_co2(unit=per_t), cost / (trip.per_year(trip.fossil_co2_t) or np.nan)),
        Column.of(Q.allowances_t, _by_year(own, "allowances_t")),
        Column.of(Q.fueleu_limit_g_mj, _by_year(own, "limit_g_mj")),
        *(
            [Column.of(Q.fueleu_intensity_g_mj, rewarded)]
            if np.any(np.abs(rewarded - own.intensity_g_mj) > 1e-9)
            else []
        ),
        Column.of(Q.fueleu_balance_t, _by_year(own, "balance_t")),
    )
    notes = (*_scope_notes(emissions, design), *_trip_notes(emissions, design), _HELD if study.route.year else _BESIDE)
    return Table(title, columns, " ".join(notes))


def eu_chart(emissions: Emissions) -> Chart:
    study, designs = emissions.result.study, emissions.result.sailing_designs
    parts = (("cost", "ETS and FuelEU", Stroke.SOLID), ("ets_cost", "ETS alone", Stroke.DASHED))
    return Chart(
        title=f"EU costs a year: {emissions.priority.label}",
        x=YearAxis("Year", "", min(_first_year(study), LAST_EU_YEAR - 1), LAST_EU_YEAR),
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
        note=_chart_note(emissions),
    )


def _chart_note(emissions: Emissions) -> str:
    if not any(own.in_scope_pct for own in emissions.of.values()):
        return "Nothing is due: no leg calls in the EEA, or the ships are under 5,000 GT."
    if emissions.result.study.route.year:
        return _HELD
    return "The same trade, fuel and prices every year. Not in the trip's cost, nor in the choice of speed."


def _by_year(own: DesignEmissions, name: str) -> Array:
    return np.array([getattr(year, name) for year in own.years], dtype=float)


def _trip_notes(emissions: Emissions, design: DesignResult) -> Iterator[str]:
    if not design.sails:
        yield f"{design.name} cannot sail the round trip."
    elif emissions.of[design].late:
        yield f"{design.name} misses the fixed arrival even at full power."


def _burning(design: DesignResult, own: DesignEmissions) -> str:
    steam = " in a steam plant" if design.vessel.eedi.drive is Drive.STEAM else ""
    return " and ".join(grade.label for grade in own.fuel_t if steam or not grade.fuel.is_oil) + steam


def _exhaust_notes(emissions: Emissions, doubts: bool) -> Iterator[str]:
    yield "Estimates by the Fourth IMO GHG Study's factors, with NOx at the tier's limit. Boilers count only in SOx."
    yield "Greenhouse gases are CO₂, methane and N₂O by FuelEU's factors, for all the fuel."
    yield from (caution.message for caution in emissions.result.cautions if caution.code is Code.NO_NOX_AREA)
    sources: dict[str, None] = {}
    for design in emissions.result.shown:
        yield from _trip_notes(emissions, design)
        if own := emissions.of.get(design):
            sources |= dict.fromkeys(own.unverified)
            if missing := [label for name, label in _GASES.items() if np.isnan(getattr(own.exhaust, name))]:
                yield f"{design.name}: no factor for {_burning(design, own)}: {'; '.join(missing)}."
    if sources and doubts:
        yield f"Unverified factors: {'; '.join(sources)}."


def _scope_notes(emissions: Emissions, design: DesignResult) -> Iterator[str]:
    own = emissions.of[design]
    tonnage = f"{design.particulars['gross_tonnage']:,.0f} GT{'' if design.vessel.gross_tonnage else ', estimated'}"
    if not own.eu_applies:
        yield f"The ship ({tonnage}) is under 5,000 GT, and outside both rules."
    elif not own.in_scope_pct:
        yield 'No leg calls in the EEA, so nothing is due. Name ports and a year, or set the legs\' "EEA ports".'
    elif np.isnan(own.intensity_g_mj):
        yield f"The rules' default factors here do not cover {_burning(design, own)}, so those costs are not given."
    else:
        yield (
            f"{design.name} ({tonnage}), a year on this trade: {own.in_scope_pct:.0f} % of the fuel is in scope, at "
            f"{own.intensity_g_mj:.2f} g/MJ, with no pooling, banking or borrowing."
        )
        if own.wind_factor < 1:
            yield f"Its rotors earn a factor of {own.wind_factor:g} on that."
        if any(grade.synthetic for grade in own.fuel_t):
            yield "The energy of its e-fuel counts double in the first years."
    if own.eu_applies and not own.fueleu_applies:
        yield "Only the ETS applies: FuelEU covers ships above 5,000 GT."


def _data(workings: Workings, design: DesignResult) -> dict[str, Any] | None:
    if (own := (emitted := workings.of(EMISSIONS)).of.get(design)) is None:
        return None
    return {
        "priority": emitted.priority.value,
        "round_trip": asdict(own.exhaust)
        | {"tank_to_wake_t": own.whole.tank_to_wake_t, "well_to_wake_t": own.whole.well_to_wake_t},
        "fuels": [{"fuel": grade.label, "round_trip_t": tonnes} for grade, tonnes in own.fuel_t.items()],
        "unverified": list(own.unverified),
        "eu": {
            "applies": own.eu_applies,
            "fueleu_applies": own.fueleu_applies,
            "in_scope_pct": own.in_scope_pct,
            "intensity_g_mj": own.intensity_g_mj,
            "wind_factor": own.wind_factor,
            "years": [asdict(year) for year in own.years],
        },
    }


def _report(workings: Workings) -> Iterator[Block]:
    emitted = workings.of(EMISSIONS)
    yield Paragraph("The exhaust of the round trip at each design's speeds of least cost.")
    yield Listing(exhaust_table(emitted, doubts=False))
    if any(_under_eu_rules(emitted, design) and emitted.of[design].in_scope_pct for design in workings.result.shown):
        yield eu_chart(emitted)


def _under_eu_rules(emitted: Emissions, design: DesignResult) -> bool:
    return design.sails and emitted.of[design].eu_applies


_EXPORTED = (Priority.COST, Priority.DESIGN)
_EXHAUST = Sheet("Exhaust", holds="Greenhouse gases from well to wake; NOx, SOx and particles")
_EU = Sheet("EU costs", holds="The ETS and FuelEU, year by year")
EMISSIONS = Analysis(
    key="emissions",
    title="Emissions",
    compute=lambda workings, priority: emissions(workings.result, priority),
    options=[PRIORITY],
    inputs=(
        *input_groups(
            assumptions.EmissionTerms, ("voyage", "emissions"), assumptions.SULPHUR, assumptions.ENGINES, assumptions.EU
        ),
        Inputs("EU prices", market.Market, ("market",), ("eu_allowance_per_t", "per_euro")),
    ),
    looks=(
        ChartsLook("eu_chart", "Emissions", lambda emitted: [eu_chart(emitted)], sheet=_EU),
        TableLook("eu_costs", "Emissions", eu_table, [DESIGN], sheet=_EU, each=DESIGN, printed=_under_eu_rules),
        TableLook("exhaust", "Emissions", exhaust_table, sheet=_EXHAUST, each=PRIORITY, only=_EXPORTED, printed=True),
    ),
    data=_data,
    section=ReportSection.EMISSIONS,
    report=_report,
)
ANALYSES = (EMISSIONS,)
