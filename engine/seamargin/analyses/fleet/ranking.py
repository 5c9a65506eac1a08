"""Designs and ships in one ranking, and the fleet plots of the 2007 report on a CO2 design index."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from seamargin.analyses.common import CO2_INTENSITY, CO2_PER_TKM, design_keys, design_point
from seamargin.analyses.compliance.eedi import eedi_chart
from seamargin.analyses.fleet.ship_points import (
    design_key,
    fit_summary,
    keyed,
    plotted_ships,
    ship_names,
    ship_points,
    ships_key,
)
from seamargin.analyses.fleet.ships import read_columns
from seamargin.charts.description import INK, Axis, Chart, Column, Line, Palette, Points, Series, Table, YearAxis
from seamargin.charts.scales import limits
from seamargin.fleet.like_with_like import types_with_eivs
from seamargin.fleet.rating import Rating
from seamargin.fleet.report_figures import design_figures, design_index_fits, report_figures
from seamargin.fleet.selection import Group, group_label, peer_groups, ship_sizes
from seamargin.fleet.standing import Standing, design_standing
from seamargin.inputs.fleet import Fleet
from seamargin.inputs.kinds import ShipType
from seamargin.quantities import Q
from seamargin.results.result import DesignResult
from seamargin.rules.design_index import USUAL_SFC_G_KWH
from seamargin.units import Indices, Mask, deviation_pct

_BY_INDEX, _EXTRAPOLATED, _OUTLIER, _NO_LINE = "Ranked by index", "Extrapolated", "Outlier", "No benchmark"
_READ = ("speed_kn", "power_kw", "year_built")
_INDEX_NOTE = (
    "The CO₂ design index of DNV report 2007-1891 is per tonne-kilometre, and no EEDI. "
    f"An unknown SFOC is taken as {USUAL_SFC_G_KWH:g} g/kWh."
)
_HULL_NOTE = (
    "Where the sheet has none, the lightweight and block coefficient are estimated as in DNV report 2007-1891 "
    "(bulk, tank and container ships only), and Lpp from the length overall."
)
_AXES = {
    "design_index": Axis("2007 index", CO2_PER_TKM),
    "deadweight_t": Axis("Deadweight", "t"),
    "speed_kn": Axis("Speed", "kn"),
    "year_built": YearAxis("Year built"),
    "lpp_m": Axis("Lpp", "m"),
    "froude_number": Axis("Froude number"),
    "block_coefficient": Axis("Block coefficient"),
    "length_displacement_ratio": Axis("L / volume^(1/3)"),
}
_POWER_LAW = ("design_index", "deadweight_t")
_NEAR_SIZE, _FEWEST_NEIGHBOURS, _STRAYS_PCT = 1.25, 5, 2


class Ranking:
    """The `shown` ships, ranked among themselves. Their rows are made once, and the designs' are set above them."""

    def __init__(self, rating: Rating, shown: Mask | None = None) -> None:
        self.rating = rating = rating if shown is None else rating.among(shown)
        self.ships = np.arange(len(rating.fleet)) if shown is None else np.flatnonzero(shown)
        self._columns = [_part(column, self.ships) for column in _ship_columns(rating)]
        self._has_eiv = bool((rating.index_kind[self.ships] == "EIV").any())
        self._joined: dict[str, tuple[list[object], NDArray[Any]]] = {}

    def keys(self, designs: Sequence[DesignResult]) -> Indices:
        """The same as their points have in the charts."""
        return np.concatenate([np.array([design_key(design) for design in designs], np.intp), self.ships])

    def table(self, designs: Sequence[DesignResult] = ()) -> Table:
        rating = self.rating
        indices = design_figures(designs)["design_index"]
        standings = [design_standing(design, rating.against, rating) for design in designs]
        rows = [_design_row(*each) for each in zip(designs, standings, indices, strict=True)]
        columns = []
        for column in self._columns:
            cells = [row.get(column.key, (None, False)) for row in rows]
            values = self._join(column, [value for value, _ in cells])
            ships_estimated = np.zeros(len(self.ships), bool) if column.estimated is None else column.estimated
            estimated = np.concatenate([np.array([marked for _, marked in cells], bool), ships_estimated])
            columns.append(replace(column, values=values, estimated=estimated))
        note = f"Benchmark: {rating.against.label}. Negative is better. Ranks are among the listed ships of a type."
        if self._has_eiv:
            note += " An EIV is an estimate, and mostly higher than the ship's EEDI."
        if any(each.kind == "EIV" or each.ranked_by_both for each in standings):
            note += " Among EIVs, a design is ranked by its own EIV."
        return Table(f"{rating.fleet.source}: {len(self.ships):,} ships", tuple(columns), note)

    def _join(self, column: Column, first: list[object]) -> NDArray[Any]:
        """The same array for the same cells, so that a view need not sort it again."""
        earlier = self._joined.get(column.key)
        if earlier is None or earlier[0] != first:
            values = np.asarray(column.values)
            earlier = self._joined[column.key] = (first, np.concatenate([np.array(first, values.dtype), values]))
        return earlier[1]


def _ship_columns(rating: Rating) -> list[Column]:
    """The verdict comes first, so that a narrow window shows it."""
    fleet, estimated = rating.fleet, rating.estimated
    types = np.empty(len(fleet), object)
    for group, ships in peer_groups(fleet).items():
        types[ships] = group_label(group)
    kinds = rating.index_kind.copy()
    for kind in ("EEDI", "EEXI", "EIV"):
        kinds[rating.stated & (kinds == kind)] = f"{kind}, stated"
    remarks = np.full(len(fleet), None, object)
    remarks[rating.ranked_by_index] = _BY_INDEX
    remarks[rating.extrapolated] = _EXTRAPOLATED
    if rating.against.fitted:
        remarks[rating.outlier] = _OUTLIER
        remarks[rating.outlier & rating.extrapolated] = f"{_OUTLIER}, {_EXTRAPOLATED.lower()}"
    return [
        Column.of(Q.name, ship_names(fleet)),
        Column.of(Q.rank, rating.rank),
        Column.of(Q.rank_of, rating.rank_of),
        Column.of(
            Q.deviation_from_benchmark_pct, rating.deviation_from_benchmark_pct, deviation=True, estimated=estimated
        ),
        Column.of(Q.attained("Index"), rating.attained, estimated=estimated),
        Column.of(Q.index_kind, kinds),
        Column.of(Q.benchmark, rating.benchmark, estimated=rating.extrapolated),
        Column.of(Q.deadweight_t, fleet.numbers("deadweight_t")),
        Column.of(Q.ship_type, types),
        Column.of(Q.remark, remarks),
        Column.of(Q.reference_line("Reference"), rating.reference),
        Column.of(
            Q.deviation_from_reference_pct("Vs reference"),
            rating.deviation_from_reference_pct,
            deviation=True,
            estimated=estimated,
        ),
        Column.of(Q.required_eedi("Required"), rating.required),
        Column.of(Q.eedi_deviation_pct("Vs required"), rating.deviation_pct, deviation=True, estimated=estimated),
        Column.of(Q.design_index, rating.design_index, estimated=rating.design_index_estimated),
        *read_columns(fleet, _READ),
    ]


def _design_row(design: DesignResult, standing: Standing, design_index: float) -> dict[str, tuple[object, bool]]:
    """By the column's key, the value and whether it is an estimate."""
    vessel, eedi, by_eiv = design.vessel, design.eedi, standing.kind == "EIV"
    estimated = by_eiv or eedi.estimated
    remarks = (
        (by_eiv, f"Its EEDI is {eedi.attained:.2f}"),
        (standing.ranked_by_both, "Ranked by EIV and EEDI"),
        (standing.ranked_by_index, _BY_INDEX),
        (standing.extrapolated, _EXTRAPOLATED),
        (np.isnan(standing.benchmark) and not standing.ranked_by_index, _NO_LINE),
    )
    remark = ". ".join(text for holds, text in remarks if holds) or None
    return {
        Q.name.key: (f"Design: {design.name}", False),
        Q.rank.key: (standing.rank, False),
        Q.rank_of.key: (standing.rank_of, False),
        Q.deviation_from_benchmark_pct.key: (standing.deviation_pct, estimated),
        Q.attained.key: (standing.index, estimated),
        Q.index_kind.key: (standing.kind, False),
        Q.benchmark.key: (standing.benchmark, standing.extrapolated),
        Q.deadweight_t.key: (vessel.net_deadweight_t, False),
        Q.ship_type.key: (vessel.ship_type.label, False),
        Q.remark.key: (remark, False),
        Q.reference_line.key: (eedi.reference, False),
        Q.deviation_from_reference_pct.key: (float(deviation_pct(standing.index, eedi.reference)), estimated),
        Q.required_eedi.key: (eedi.required, False),
        Q.eedi_deviation_pct.key: (float(deviation_pct(standing.index, eedi.required)), estimated),
        Q.design_index.key: (design_index, vessel.power_kw is None or vessel.main_sfc_g_kwh is None),
        Q.speed_kn.key: (vessel.speed_kn, False),
        Q.power_kw.key: (design.particulars["power_kw"], vessel.power_kw is None),
    }


def _part(column: Column, ships: Indices) -> Column:
    estimated = None if column.estimated is None else np.asarray(column.estimated)[ships]
    return replace(column, values=np.asarray(column.values)[ships], estimated=estimated)


def group_chart(
    rating: Rating, group: Group, designs: Sequence[DesignResult], shown: Mask | None = None, *, logarithmic: bool
) -> Chart:
    """The index against size; or against rank, for ships whose sizes the sheet does not give."""
    fleet, sizes = rating.fleet, ship_sizes(rating.fleet)
    peers = peer_groups(fleet).get(group, np.arange(0))
    by_rank = np.isnan(sizes[peers]).all() and not np.isnan(rating.rank[peers]).all()
    if isinstance(group, ShipType) and not by_rank:
        return eedi_chart(group, rating.phase, designs, rating, logarithmic=logarithmic, shown=shown)
    x = rating.rank if by_rank else sizes
    ships = plotted_ships(fleet, group, shown, x, rating.attained)
    designs = [design for design in designs if design.vessel.ship_type is group]
    standings = [design_standing(design, rating.against, rating) for design in designs]
    places = (
        keyed(design_point(design, standing.kind, standing.rank, standing.index), design)
        for design, standing in zip(designs, standings, strict=True)
    )
    return Chart(
        title=f"{group_label(group)}: " + ("ranked by index, whatever the size" if by_rank else "no IMO line"),
        x=Axis("Rank") if by_rank else Axis("Deadweight", "t", logarithmic=logarithmic),
        y=Axis("EIV" if group in types_with_eivs(fleet) else "Index", CO2_INTENSITY, logarithmic=logarithmic),
        series=(ship_points(fleet, ships, x, rating.attained), *places),
        keys=(ships_key(ships),),
        design_keys=design_keys(designs, None),
        note="The sheet gives no sizes, and the index falls with size: large ships rank first." if by_rank else "",
    )


def on_neighbours(chart: Chart) -> Chart:
    """A chart by size, with its axes round the designs and the ships near them. Stray indices are left outside."""
    points = [series for series in chart.series if isinstance(series, Points)]
    own = np.concatenate([[], *(each.x for each in points if each.colour.palette is Palette.DESIGN)])
    ships = next(each for each in points if each.colour.palette is not Palette.DESIGN)
    if not len(own := own[np.isfinite(own)]) or not len(ships.x) or chart.x.low is None or chart.x.high is None:
        return chart
    apart = np.sort(np.maximum(ships.x / own.max(), own.min() / ships.x))
    reach = max(_NEAR_SIZE, 1.05 * apart[:_FEWEST_NEIGHBOURS][-1])
    low, high = max(own.min() / reach, chart.x.low), min(own.max() * reach, chart.x.high)
    near = (ships.x >= low) & (ships.x <= high)
    indices = np.sort(ships.y[near])
    strays = len(indices) * _STRAYS_PCT // 100
    usual = indices[[strays, -1 - strays]]
    rest = (each for each in chart.series if not isinstance(each, Points) or each.colour.palette is Palette.DESIGN)
    zoomed = replace(chart, x=replace(chart.x, low=low, high=high))
    y_low, y_high = limits(replace(zoomed, series=(*rest, replace(ships, x=np.array([low, high]), y=usual)))).y
    return replace(zoomed, y=replace(chart.y, low=y_low, high=y_high))


class ReportPlots:
    """One group's shown ships, with the designs of that type."""

    def __init__(
        self, fleet: Fleet, group: Group, designs: Sequence[DesignResult], shown: Mask | None, *, logarithmic: bool
    ) -> None:
        self._fleet, self._group, self._shown, self._logarithmic = fleet, group, shown, logarithmic
        self._designs = [design for design in designs if design.vessel.ship_type is group]
        self._of_designs = design_figures(self._designs)

    def index(self) -> list[Chart]:
        return [
            self._with_fit(self._plot("Index by size", "deadweight_t", "design_index", _INDEX_NOTE)),
            self._plot("Index by speed", "speed_kn", "design_index", _INDEX_NOTE),
            self._plot("Index by year", "year_built", "design_index", _INDEX_NOTE),
            self._plot("Speed by size", "deadweight_t", "speed_kn", ""),
        ]

    def hulls(self) -> list[Chart]:
        return [
            self._plot("Froude number", "lpp_m", "froude_number", _HULL_NOTE),
            self._plot("Block coefficient", "lpp_m", "block_coefficient", _HULL_NOTE),
            self._plot("Block coefficient and Froude number", "froude_number", "block_coefficient", _HULL_NOTE),
            self._plot("Length-displacement ratio", "deadweight_t", "length_displacement_ratio", _HULL_NOTE),
        ]

    def _plot(self, title: str, x: str, y: str, note: str) -> Chart:
        figures = report_figures(self._fleet)
        ships = plotted_ships(self._fleet, self._group, self._shown, figures[x], figures[y])
        series: list[Series] = [ship_points(self._fleet, ships, figures[x], figures[y])]
        for design, *place in zip(self._designs, self._of_designs[x], self._of_designs[y], strict=True):
            series.append(keyed(design_point(design, "", place[0], place[1]), design))
        if not len(ships):
            note = f"No ship shown has the figures for this plot. {note}"
        x_axis, y_axis = (replace(_AXES[each], logarithmic=self._logarithmic and each in _POWER_LAW) for each in (x, y))
        return Chart(
            title=f"{title}: {group_label(self._group)}",
            x=x_axis,
            y=y_axis,
            series=tuple(series),
            design_keys=design_keys(self._designs, None),
            note=note,
        )

    def _with_fit(self, chart: Chart) -> Chart:
        fit, ships = design_index_fits(self._fleet).get(self._group), chart.series[0]
        if fit is None or not len(ships.x):
            return chart
        plotted = np.concatenate([series.x for series in chart.series])
        sizes = np.geomspace(plotted.min(), plotted.max(), 60)
        line = Line(name="Fitted line", x=sizes, y=fit.value(sizes), colour=INK, doubtful=fit.extrapolates(sizes))
        note = f"{chart.note} Fitted line: {fit_summary(fit)}. {' '.join(fit.cautions)}".rstrip()
        return replace(chart, series=(ships, line, *chart.series[1:]), note=note)
