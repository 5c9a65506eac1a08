"""A design's CII if it sails the study's round trip all year, and its rating year by year."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from seamargin.analyses.analysis import DESIGN, Analysis, ChartsLook, TableLook, Workings, the_result
from seamargin.analyses.common import CO2_INTENSITY, design_colour, season_note
from seamargin.charts.blocks import Listing
from seamargin.charts.description import (
    INK,
    Axis,
    Band,
    Chart,
    Colour,
    Column,
    Key,
    Line,
    Palette,
    Stroke,
    Table,
    YearAxis,
)
from seamargin.charts.sheet import Sheet
from seamargin.inputs.study import Study
from seamargin.inputs.tender import ReportSection
from seamargin.quantities import Q
from seamargin.results.result import DesignResult, StudyResult
from seamargin.rules import cii
from seamargin.rules.cii import RATINGS, reductions_pct
from seamargin.units import HOURS_PER_DAY, Array
from seamargin.voyage.trip import Trip

SPEEDS = {"design": "Design speed", "cost": "Least cost"}
_BAND_COLOURS = tuple(Colour(Palette.PART, index) for index in (5, 1, 2, 3, 4))
_STROKES = {"design": Stroke.SOLID, "cost": Stroke.DASHED}
_NOTE = "The study's round trip sailed all year, with port time and no correction factors (MEPC.352(78) to 354(78))."


@dataclass(frozen=True, kw_only=True, eq=False)
class DesignCii:
    attained: dict[str, float]
    """At each of `SPEEDS`."""
    required: dict[int, float]
    """By year; empty for a ship too small to be rated."""
    boundaries: dict[int, Array]

    def ratings(self, priority: str) -> dict[int, str]:
        return {year: cii.rating(self.attained[priority], ends) for year, ends in self.boundaries.items()}


def _capacity(design: DesignResult) -> float:
    return cii.capacity_of(design.vessel.ship_type, design.vessel.net_deadweight_t, design.particulars["gross_tonnage"])


def _ciis(design: DesignResult, trip: Trip) -> Array:
    sailed_nm = trip.mean_speed_kn * trip.sea_days * HOURS_PER_DAY
    return np.asarray(cii.attained_cii(trip.cii_co2_t, _capacity(design), sailed_nm))


def trip_cii(design: DesignResult, trip: Trip) -> float:
    return float(_ciis(design, trip))


def highest_speed_within_kn(design: DesignResult, limit: float) -> float:
    """Ordered, and rounded down to a tenth of a knot. NaN if the CII is over the limit at every speed."""
    ciis = _ciis(design, design.curve)
    rising = slice(int(np.argmin(ciis)), None)
    speed_kn = np.interp(limit, np.maximum.accumulate(ciis[rising]), design.curve.speed_kn[rising], left=np.nan)
    return float(np.floor(10 * speed_kn) / 10)


def rating_in(design: DesignResult, year: int, attained: float) -> str | None:
    """After the last year that has a limit, that one holds."""
    limits = design_cii(design).boundaries
    if not limits or year < min(limits):
        return None
    return cii.rating(attained, limits[min(year, max(limits))])


def delivery_year(design: DesignResult) -> int:
    date = design.vessel.eedi.delivery_date
    return date.year if date else int(design.particulars["year_built"])


def ratings_in_service(study: Study, design: DesignResult, priority: str) -> dict[int, str]:
    """From delivery, or from the route's year if that is later, to the last year that has a limit."""
    first, attained = max(delivery_year(design), study.route.year or 0), design_cii(design).attained[priority]
    years = range(first, max(first, *reductions_pct()) + 1)
    return {year: letter for year in years if (letter := rating_in(design, year, attained))}


def design_cii(design: DesignResult) -> DesignCii:
    ship_type, gross_tonnage, capacity = design.vessel.ship_type, design.particulars["gross_tonnage"], _capacity(design)
    years = cii.reductions_pct() if cii.applies(gross_tonnage) else {}
    required = {year: cii.required_cii(ship_type, capacity, year) for year in years}
    return DesignCii(
        attained={priority: trip_cii(design, design.at_speed[priority]) for priority in SPEEDS},
        required=required,
        boundaries={year: cii.boundaries(ship_type, capacity, value) for year, value in required.items()},
    )


def cii_chart(design: DesignResult) -> Chart:
    """Of one design, since the bands depend on type and size."""
    cii, years = design_cii(design), np.array(list(reductions_pct()), dtype=float)
    values = np.concatenate([list(cii.attained.values()), *cii.boundaries.values()])
    low, high = 0.9 * float(values.min()), 1.08 * float(values.max())
    bands: list[Band] = []
    required: list[Line] = []
    if cii.required:
        edges = [np.full(len(years), low), *np.transpose(list(cii.boundaries.values())), np.full(len(years), high)]
        bands = [
            Band(name=f"Rating {letter}", x=years, base=edges[index], y=edges[index + 1], colour=_BAND_COLOURS[index])
            for index, letter in enumerate(RATINGS)
        ]
        required = [
            Line(name="Required", x=years, y=np.array([*cii.required.values()]), colour=INK, stroke=Stroke.THIN)
        ]
    attained = [
        Line(
            name=f"{label}, {design.speeds_kn[priority]:.1f} kn",
            x=years,
            y=np.full(len(years), cii.attained[priority]),
            colour=design_colour(design.position),
            stroke=_STROKES[priority],
        )
        for priority, label in SPEEDS.items()
    ]
    return Chart(
        title=f"CII: {design.name}",
        x=YearAxis("Year", "", years[0], years[-1]),
        y=Axis("CII", CO2_INTENSITY, low, high),
        series=(*bands, *required, *attained),
        keys=(
            *(Key(line.name, line.colour, line.stroke) for line in (*attained, *required)),
            *(Key(letter, band.colour) for letter, band in zip(RATINGS, bands, strict=False)),
        ),
        note=_NOTE,
    )


def cii_table(result: StudyResult) -> Table:
    of = {design: design_cii(design) for design in result.shown}
    rows = [(design, priority) for design in result.shown for priority in SPEEDS]
    ratings = [ratings_in_service(result.study, design, priority) for design, priority in rows]
    years = sorted({year for each in ratings for year in each})
    columns = (
        Column.of(Q.design, [design.name for design, _ in rows]),
        Column.of(Q.priority("Sailing at"), [SPEEDS[priority] for _, priority in rows]),
        Column.of(Q.ordered_speed_kn("Speed"), [design.speeds_kn[priority] for design, priority in rows]),
        Column.of(Q.cii, [of[d].attained[each] for d, each in rows], estimated=[True] * len(rows)),
        *(Column.of(Q.cii_rating.case(year), [each.get(year) for each in ratings]) for year in years),
    )
    note = _NOTE if all(ratings) else f"{_NOTE} A ship under 5,000 GT is not rated."
    note += season_note(result.study)
    if years and years[-1] > (last := max(reductions_pct())):
        note += f" The limits of {last} are the last that are set, and are held."
    if any(design.vessel.blend for design in result.shown):
        note += " A biofuel of at most 33 g/MJ counts by its certificate (MEPC.1/Circ.905); any other as fossil fuel."
    if result.study.methods.carbon_factor is not None:
        note += " It rests on the study's own carbon factor, not the IMO's."
    return Table("CII rating by year, from delivery", columns, note)


def _data(_: Workings, design: DesignResult) -> dict[str, Any]:
    own = design_cii(design)
    return {"attained": own.attained, "required": own.required, "rating": {at: own.ratings(at) for at in SPEEDS}}


_SHEET = Sheet("CII", holds="The carbon intensity rating, year by year")
CII = Analysis(
    key="cii",
    title="CII",
    compute=the_result,
    live=True,
    looks=(
        ChartsLook(
            "cii_chart",
            "CII",
            lambda _, design: [cii_chart(design)],
            [DESIGN],
            sheet=_SHEET,
            each=DESIGN,
            noted=False,
            height=4,
        ),
        TableLook("cii", "CII", cii_table, sheet=_SHEET, printed=True, height=3),
    ),
    data=_data,
    section=ReportSection.EEDI,
    report=lambda workings: [Listing(cii_table(workings.result))],
)
ANALYSES = (CII,)
