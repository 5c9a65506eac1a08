"""The sea along the track, and the passage month by month."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from seamargin.analyses.analysis import DESIGN, Analysis, ChartsLook, TableLook, Workings
from seamargin.analyses.common import case_colour, design_colour, design_keys, featured, stopped
from seamargin.analyses.voyage.priorities import ALONG_THE_ROUTE, BY_PRIORITY, priority_option
from seamargin.caching import cached_property
from seamargin.charts.blocks import Block, Paragraph
from seamargin.charts.description import INK, Axis, Chart, Column, Guide, Key, Line, Stroke, Table, YearAxis
from seamargin.charts.sheet import Sheet
from seamargin.inputs.months import MONTHS, months_words
from seamargin.inputs.study import Study
from seamargin.inputs.tender import ReportSection
from seamargin.quantities import Q
from seamargin.results.passages import LegFigures, by_month, mean_heights_m
from seamargin.results.result import DesignResult
from seamargin.results.voyage import Voyage
from seamargin.routing.atlas import source_of
from seamargin.units import Array
from seamargin.voyage.course import course_of
from seamargin.voyage.priorities import Priority

_MARGIN = "The margin is that of waves, wind, fouling and ageing at the design speed, over a clean hull in calm water."
_BY_MONTH = {
    "sea_margin_pct": Q.sea_margin_needed_pct("Margin"),
    "days": Q.passage_days("Time"),
    "fuel_t": Q.passage_fuel_t("Fuel"),
}


@dataclass(frozen=True, eq=False)
class SeaClimate:
    voyage: Voyage
    priority: Priority

    @cached_property
    def months(self) -> list[LegFigures]:
        return by_month(self.voyage.result, self.priority)

    def monthly(self, name: str, design: DesignResult) -> Array:
        """(leg, month)."""
        return np.transpose([getattr(month, name)[:, design.position] for month in self.months])


def on_the_atlas(study: Study) -> bool:
    return bool(course_of(study.route).ocean)


def climate_words(study: Study) -> str:
    route = study.route
    if not on_the_atlas(study):
        return "The seas are the typed ones. A leg with ports takes the atlas's once the route has months."
    scaled = f", with its heights at {route.atlas_height_pct:g} %" if route.atlas_height_pct != 100 else ""
    return f"Season: {months_words(route.months)}{scaled}. {source_of(route.climate_table)}"


def profile_charts(climate: SeaClimate) -> list[Chart]:
    voyage, study, sailing = climate.voyage, climate.voyage.study, climate.voyage.round_trip.sailing
    ends_nm = np.cumsum([0, *sailing.distance_nm.ravel()])
    leg_ends_nm = np.cumsum([0, *(leg.distance_nm for leg in study.route.legs)])
    names = [leg.destination.name.split(",")[0] if leg.destination else f"{leg.name} ends" for leg in study.route.legs]

    def steps(values: Array, **more: Any) -> Line:
        return Line(x=np.repeat(ends_nm, 2)[1:-1], y=np.repeat(values, 2), **more)

    def chart(title: str, y: Axis, lines: list[Line], **more: Any) -> Chart:
        guides = tuple(
            Guide(name, end_nm, vertical=True) for name, end_nm in zip(names, leg_ends_nm[1:-1], strict=False)
        )
        return Chart(
            title=title, x=Axis("Distance", "nm", 0, ends_nm[-1]), y=y, series=tuple(lines), guides=guides, **more
        )

    def of_designs(title: str, y: Axis, name: str) -> Chart:
        lines = [
            steps(
                getattr(voyage.plan(each, climate.priority).passage, name),
                name=each.name,
                colour=design_colour(each.position),
            )
            for each in voyage.sailing_designs
        ]
        return chart(f"{title}: {climate.priority.label}", y, lines, design_keys=design_keys(voyage.sailing_designs))

    heights = [steps(mean_heights_m(sailing), name="Section's mean", colour=INK)]
    if on_the_atlas(study):
        ways = list(zip(sailing.course.ways, leg_ends_nm, np.diff(leg_ends_nm), strict=False))
        at_nm = [
            start + length * (np.arange(len(way.heights_m)) + 0.5) / len(way.heights_m) for way, start, length in ways
        ]
        read_m = np.concatenate([way.heights_m for way, *_ in ways]) * study.route.atlas_height_factor
        every = slice(None, None, 1 + len(read_m) // 400)
        heights.insert(
            0, Line(name="On the track", x=np.concatenate(at_nm)[every], y=read_m[every], colour=case_colour(0))
        )
    note = " ".join([*stopped(voyage.result.shown), climate_words(study)])
    keys = tuple(Key(line.name, line.colour, Stroke.SOLID) for line in heights)
    return [
        chart("Mean wave height along the track", Axis("Hs", "m", 0), heights, keys=keys, note=note),
        of_designs("Speed through the water", Axis("Speed", "kn"), "water_kn"),
        of_designs("Mean power", Axis("Power", "kW", 0), "main_kw"),
    ]


def month_charts(climate: SeaClimate, design: DesignResult) -> list[Chart]:
    legs = climate.voyage.study.route.legs
    return [
        Chart(
            title=f"{quantity.label} by month: {design.name}",
            x=YearAxis("Month", "", 1, 12),
            y=Axis(quantity.label, quantity.unit),
            series=tuple(
                Line(name=leg.name, x=np.arange(1.0, 13), y=values, colour=case_colour(index))
                for index, (leg, values) in enumerate(zip(legs, climate.monthly(name, design), strict=True))
            ),
            keys=tuple(Key(leg.name, case_colour(index), Stroke.SOLID) for index, leg in enumerate(legs)),
            note=_month_note(climate),
        )
        for name, quantity in _BY_MONTH.items()
    ]


def month_table(climate: SeaClimate, design: DesignResult) -> Table:
    columns = (
        Column.of(
            quantity.case(index, f"{quantity.label}, {leg.name}"),
            climate.monthly(name, design)[index],
            brief=f"{quantity.label}, leg {index + 1}",
        )
        for name, quantity in ({"mean_wave_height_m": Q.mean_wave_height_m("Hs")} | _BY_MONTH).items()
        for index, leg in enumerate(climate.voyage.study.route.legs)
    )
    return Table(f"By month: {design.name}", (Column.of(Q.month, MONTHS), *columns), _month_note(climate))


def _month_note(climate: SeaClimate) -> str:
    typed = (
        ""
        if np.ptp([month.mean_wave_height_m for month in climate.months], axis=0).any()
        else (" The months are alike, since no section takes its seas from the atlas.")
    )
    return (
        f"{_MARGIN} Time and fuel are at the speeds for: {climate.priority.label}. A new control area counts from its "
        f"first month.{typed}"
    )


def _data(workings: Workings, design: DesignResult) -> dict[str, Any] | None:
    if not on_the_atlas(workings.study):
        return None
    climate = workings.of(SEA_CLIMATE)
    return {"by_leg_and_month": {name: climate.monthly(name, design) for name in vars(climate.months[0])}}


def _report(workings: Workings) -> Iterator[Block]:
    if on_the_atlas(workings.study):
        climate = workings.of(SEA_CLIMATE)
        yield Paragraph(climate_words(workings.study))
        yield replace(profile_charts(climate)[0], note="")
        yield replace(month_charts(climate, featured(workings.result))[0], note=_MARGIN)


_SHEET = Sheet("Sea climate", holds="Waves, speed and power along the track, and the passage by month")
SEA_CLIMATE = Analysis(
    key="sea_climate",
    title="Seas",
    compute=lambda workings, priority: SeaClimate(workings.of(BY_PRIORITY), priority),
    options=[priority_option((Priority.COST, Priority.DESIGN, Priority.EMISSIONS))],
    applies=lambda result: on_the_atlas(result.study),
    looks=(
        ChartsLook("profile", ALONG_THE_ROUTE, profile_charts, sheet=_SHEET, columns=1),
        ChartsLook("months", "Seasons", month_charts, [DESIGN], sheet=_SHEET, columns=3, noted=False),
        TableLook("month_table", "Seasons", month_table, [DESIGN], sheet=_SHEET, printed=True),
    ),
    data=_data,
    section=ReportSection.VOYAGE,
    report=_report,
)
ANALYSES = (SEA_CLIMATE,)
