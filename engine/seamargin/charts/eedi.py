"""The EEDI: the phase lines with ships and designs on them, and the sum term by term."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from seamargin.charts.common import CO2_INTENSITY, design_keys, design_point
from seamargin.charts.description import INK, Axis, Band, Chart, Colour, Key, Line, Marker, Palette, Series, Stroke
from seamargin.charts.ship_points import (
    FLEET_COLOUR,
    fit_summary,
    keyed,
    plotted_ships,
    ship_points,
    ships_key,
    size_axis,
)
from seamargin.fleet.benchmark import Benchmark
from seamargin.fleet.like_with_like import types_with_eivs
from seamargin.fleet.rating import Rating
from seamargin.fleet.selection import ship_sizes
from seamargin.fleet.standing import index_among
from seamargin.fleet.verified import SAMPLE, SOURCE, VerifiedEedis, verified_eedis
from seamargin.inputs.kinds import ShipType
from seamargin.results.result import DesignResult
from seamargin.rules import lines
from seamargin.units import Array, Mask

_MOST_MARKED_OUTLIERS = 40
"""More would hide the cloud, whose fringe they are."""
_QUARTILES_COLOUR, _MEDIAN_COLOUR = Colour(Palette.PART, 1), Colour(Palette.PART, 6)


def eedi_chart(
    ship_type: ShipType,
    phase: int,
    designs: Sequence[DesignResult],
    rating: Rating | None = None,
    *,
    logarithmic: bool = False,
    benchmark: Benchmark | None = None,
    shown: Mask | None = None,
) -> Chart:
    """One type's lines, with the designs of that type and, if a rating is given, the `shown` ships of it.

    The benchmark is the rating's unless one is given. Among ships that have EIVs, the designs are drawn by their own.
    """
    benchmark = benchmark or (rating.against if rating else None)
    designs = [design for design in designs if design.vessel.ship_type is ship_type]
    deadweight_t = np.array([design.vessel.deadweight_t for design in designs])
    tonnage = np.array([design.particulars["gross_tonnage"] for design in designs])
    series: list[Series] = []
    clouds: list[Series] = []
    keys: list[Key] = []
    among_eivs = rating is not None and ship_type in types_with_eivs(rating.fleet)
    line_of_eivs = benchmark.fitted_to_eivs(ship_type) if benchmark and not among_eivs else None
    for design, size in zip(designs, lines.line_size(ship_type, deadweight_t, tonnage), strict=True):
        what = "EIV" if among_eivs else "estimated" if design.eedi.estimated else ""
        _, index = index_among(rating.fleet if rating else None, design)
        series.append(keyed(design_point(design, what, size, index), design))
        if line_of_eivs is not None:
            series.append(design_point(design, "EIV", size, index_among(line_of_eivs, design)[1], Marker.RING))
    if line_of_eivs is not None and designs:
        keys.append(Key("Designs' EIV, for the fitted line", marker=Marker.RING))
    fit = benchmark.fit(ship_type) if benchmark else None
    if rating is not None:
        fleet, all_sizes = rating.fleet, ship_sizes(rating.fleet)
        ships = plotted_ships(fleet, ship_type, shown, all_sizes, rating.attained)
        clouds.append(ship_points(fleet, ships, all_sizes, rating.attained))
        keys.append(ships_key(ships))
        if fit is not None and 0 < len(dropped := ships[rating.outlier[ships]]) <= _MOST_MARKED_OUTLIERS:
            clouds.append(ship_points(fleet, dropped, all_sizes, rating.attained, "Outliers", Marker.DIAMOND))
            keys.append(Key(f"{len(dropped):,} left out of the fit", FLEET_COLOUR, marker=Marker.DIAMOND))
        deadweight_t = np.append(deadweight_t, fleet.usable("deadweight_t")[ships])
        tonnage = np.append(tonnage, fleet.usable("gross_tonnage")[ships])

    sizes = lines.line_size(ship_type, deadweight_t, tonnage)
    sizes = sizes[np.isfinite(sizes)] if np.isfinite(sizes).any() else np.array([20_000, 100_000])
    ratios = (tonnage / deadweight_t)[np.isfinite(tonnage / deadweight_t)]
    tonnage_per_t = float(np.median(ratios)) if len(ratios) else 3.0
    smallest, largest = (float(f"{size:.1e}") for size in (0.7 * sizes.min(), 1.25 * sizes.max()))
    rule_lines = _rule_lines(ship_type, phase, benchmark, smallest, largest, tonnage_per_t)
    note = "Lines: MARPOL Annex VI, regulation 24."
    if ship_type is ShipType.VEHICLE_CARRIER:
        note += f" Drawn for a deadweight of {1 / tonnage_per_t:.2f} times the gross tonnage; each ship has its own."
    if fit is not None:
        note += f" Fitted line: {fit_summary(fit)}, dotted where extrapolated. {' '.join(fit.cautions)}".rstrip()
    elif benchmark is not None and benchmark.fitted:
        note += f" {benchmark.why_none(ship_type)}"
    chosen, built = benchmark is not None and benchmark.verified, list[Series]()
    verified = verified_eedis().get(ship_type) if chosen or not among_eivs else None
    if verified is not None and (built := _verified_series(verified, smallest, largest)):
        heavy = benchmark is not None and chosen and not benchmark.choice.less_pct
        keys.append(Key("Median verified EEDI", INK if heavy else _MEDIAN_COLOUR, Stroke.SOLID))
        keys += [Key("Quartiles", each.colour) for each in built if isinstance(each, Band)]
        built = built[:-1] if heavy else built  # the benchmark's line is then the median
        note += f" Verified EEDIs: {verified.summary} ({SOURCE}), dotted where extrapolated. {SAMPLE}"
    if benchmark is not None and chosen and np.isnan(benchmark.value(ship_type, sizes)).any():
        note += f" {benchmark.why_none(ship_type)}"
    if among_eivs and designs:
        note += " Most of the ships have an EIV, so the designs are drawn by their own EIV, not their EEDI."
    elif any(design.eedi.estimated for design in designs):
        note += " The designs' EEDI rests on estimates."
    return Chart(
        title=f"{'EIV' if among_eivs else 'EEDI'}: {ship_type.label}",
        x=Axis(*size_axis(ship_type), smallest, largest, logarithmic),
        y=Axis("EIV" if among_eivs else "Index", CO2_INTENSITY, logarithmic=logarithmic),
        series=(*built, *clouds, *rule_lines, *series),
        keys=tuple(keys),
        design_keys=design_keys(designs, None),
        note=note,
    )


def _verified_series(verified: VerifiedEedis, smallest: float, largest: float) -> list[Series]:
    """The quartiles where there are ships, then the median as far as it reaches. Nothing if that is out of sight."""

    def sizes_in(span: tuple[float, float]) -> Array:
        low, high = max(smallest, span[0]), min(largest, span[1])
        corners = [size for size in (*verified.deadweight_t, *verified.covered_t) if low < size < high]
        return np.unique([*np.geomspace(low, high, 40), *corners]) if low < high else np.empty(0)

    series: list[Series] = []
    if len(x := sizes_in(verified.covered_t)):
        lower, upper = verified.quartiles(x)
        series.append(
            Band(name="Verified EEDIs, width of the middle half", x=x, y=upper, base=lower, colour=_QUARTILES_COLOUR)
        )
    if len(x := sizes_in(verified.reach_t)):
        median, doubtful = verified.median(x), verified.extrapolates(x)
        series.append(Line(name="Median verified EEDI", x=x, y=median, colour=_MEDIAN_COLOUR, doubtful=doubtful))
    return series


def _rule_lines(
    ship_type: ShipType, phase: int, benchmark: Benchmark | None, smallest: float, largest: float, tonnage_per_t: float
) -> list[Line]:
    """The benchmark is the one heavy line."""
    fit = benchmark.fit(ship_type) if benchmark else None
    corners = [*lines.corner_sizes(ship_type), *((fit.smallest, fit.largest) if fit else ())]
    if benchmark is not None and benchmark.verified and (verified := verified_eedis().get(ship_type)):
        corners += [*verified.covered_t, *verified.reach_t]
    beside = [size + side for size in corners for side in (-0.01, 0) if smallest < size < largest]
    sizes = np.unique([*np.geomspace(smallest, largest, 60), *beside])
    size = (sizes, sizes if ship_type is ShipType.CRUISE else tonnage_per_t * sizes)

    def line(label: str, values: Array, heavy: bool, light: Stroke = Stroke.THIN) -> Line:
        stroke, colour = (Stroke.SOLID, INK) if heavy else (light, Colour(Palette.NEUTRAL, 1))
        return Line(name=label, label=label, x=sizes, y=values, colour=colour, stroke=stroke)

    own: list[Line] = []
    heavy_phase: int | None = phase
    if benchmark is not None and (benchmark.fitted or benchmark.verified or benchmark.choice.less_pct):
        chosen = line(benchmark.label, benchmark.value(ship_type, *size), True)
        label = "Benchmark" if benchmark.choice.less_pct or benchmark.verified else benchmark.label
        own, heavy_phase = [replace(chosen, label=label, doubtful=benchmark.extrapolated(ship_type, *size))], None
    elif benchmark is not None and not benchmark.is_required:
        heavy_phase = 0
    return [
        line("Reference", lines.reference_line(ship_type, phase, *size), heavy_phase == 0, Stroke.DASHED),
        *(
            line(f"Phase {each}", lines.required_eedi(ship_type, each, *size), each == heavy_phase)
            for each in lines.PHASES[1:]
        ),
        *own,
    ]
