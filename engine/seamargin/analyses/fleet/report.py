"""The designs' place in the fleet, for the report. An EIV and an EEDI never share a table or a chart."""

from collections.abc import Iterator, Sequence

import numpy as np

from seamargin.analyses.common import CO2_INTENSITY, counted, design_keys, design_point, listed, shown_types
from seamargin.analyses.fleet.ship_points import FLEET_COLOUR, ship_points, ships_key, size_axis
from seamargin.charts.blocks import Block, Listing, Paragraph
from seamargin.charts.description import (
    INK,
    Axis,
    Band,
    Chart,
    Colour,
    Column,
    Key,
    Line,
    Marker,
    Palette,
    Series,
    Stroke,
    Table,
)
from seamargin.files.examples import DESCRIPTION
from seamargin.fleet.indices import rows_by_type
from seamargin.fleet.like_with_like import has_eiv
from seamargin.fleet.rating import Rating, rate_fleet
from seamargin.fleet.selection import ship_sizes
from seamargin.fleet.similar_search import is_world_fleet
from seamargin.fleet.standing import Standing, standing_by
from seamargin.inputs.kinds import ShipType
from seamargin.quantities import Q
from seamargin.results.result import DesignResult, StudyResult
from seamargin.rules import lines
from seamargin.units import Array, Indices

FEWEST_FOR_QUARTILES = 8
"""The quartiles of fewer would all but give single ships away."""
_SIZES_SHOWN = 2
_BAND_COLOUR = Colour(Palette.NEUTRAL, 3)
_EIV = (
    "The EIV is the IMO's estimate from SMCR, speed and size alone (MEPC.231(65)). It is mostly higher than the "
    "attained EEDI, takes no account of fuel or devices, and says nothing of compliance."
)


def fleet_report(rating: Rating, result: StudyResult) -> Iterator[Block]:
    fleet, tender, types = rating.fleet, result.study.tender, shown_types(result)
    medians = is_world_fleet(fleet)
    if medians:
        yield Paragraph(
            f"The designs are set among the class medians of the world fleet: {DESCRIPTION} "
            "A rank below is a rank among classes, not among ships."
        )
    else:
        source = f" ({fleet.source})" if tender.show_internal_factors else ""
        yield Paragraph(f"The designs are set among a reference fleet of {counted(len(fleet), 'ship')}{source}.")
    if len(types) > 1:
        yield Paragraph(
            f"The designs are of different types: {listed([each.label.lower() for each in types])}. Each is ranked "
            "within its own type, so neither indices nor ranks can be compared between the types."
        )
    for ship_type in types:
        designs = [design for design in result.shown if design.vessel.ship_type is ship_type]
        rated = rows_by_type(fleet).get(ship_type, False) & ~np.isnan(rating.attained)
        by_kind = {"EEDI": rated & ~has_eiv(fleet), "EIV": rated & has_eiv(fleet)}
        if not rated.any():
            yield Paragraph(
                f"{ship_type.label}: the fleet has no ship of this type with an index, so there is no rank."
            )
        elif all(ships.any() for ships in by_kind.values()):
            counts = [counted(int(ships.sum()), "ship") for ships in by_kind.values()]
            yield Paragraph(
                f"{ship_type.label}: the fleet mixes kinds of index, with an EEDI or EEXI for {counts[0]} and only an "
                f"EIV for {counts[1]}. The two cannot be compared, so the designs are ranked among each apart."
            )
        for kind, ships in by_kind.items():
            if ships.any():
                alike = rate_fleet(fleet, rating.phase, rating.against.suited_to(kind, ship_type)).among(ships)
                standings = [standing_by(kind, design, alike) for design in designs]
                yield Listing(_table(alike, designs, standings, medians))
                yield from _chart(alike, designs, standings, medians, medians or tender.show_fleet_ships)


def _table(rating: Rating, designs: Sequence[DesignResult], standings: Sequence[Standing], medians: bool) -> Table:
    ship_type, kind, benchmark = designs[0].vessel.ship_type, standings[0].kind, rating.against
    estimated = [kind == "EIV" or design.eedi.estimated for design in designs]
    notes = ["Negative is better. Rank 1 is the best, and each design is ranked as if it alone joined the fleet."]
    if kind == "EIV":
        notes.append(_EIV)
    if any(each.ranked_by_index for each in standings):
        notes.append(
            "The fleet's ships have no size or no benchmark, so the rank is by index alone: it favours large ships."
        )
    if any(each.extrapolated for each in standings):
        notes.append("The benchmark is extrapolated beyond the sizes of the ships that it rests on.")
    if (fit := benchmark.fit(ship_type)) and fit.cautions:
        notes += ["Fitted line:", *fit.cautions]
    label = "Required EEDI" if benchmark.is_required else benchmark.label
    return Table(
        f"Rank by {kind} among {'the classes' if medians else 'the fleet'}: {ship_type.label}",
        (
            Column.of(Q.design, [design.name for design in designs]),
            Column.of(Q.attained(_index_label(kind)), [each.index for each in standings], estimated=estimated),
            Column.of(Q.benchmark(label), [each.benchmark for each in standings]),
            Column.of(
                Q.deviation_from_benchmark_pct("Deviation"),
                [each.deviation_pct for each in standings],
                deviation=True,
                estimated=estimated,
            ),
            Column.of(Q.rank, [each.rank for each in standings]),
            Column.of(Q.rank_of, [each.rank_of for each in standings]),
        ),
        " ".join(notes),
    )


def _index_label(kind: str) -> str:
    return "EIV" if kind == "EIV" else "Attained EEDI"


def _chart(
    rating: Rating, designs: Sequence[DesignResult], standings: Sequence[Standing], medians: bool, singly: bool
) -> Iterator[Chart]:
    """Round the designs' size. Nothing if there are too few ships there to show."""
    ship_type, kind = designs[0].vessel.ship_type, standings[0].kind
    deadweight_t = np.array([design.vessel.net_deadweight_t for design in designs])
    tonnage = np.array([design.particulars["gross_tonnage"] for design in designs])
    own, sizes = lines.line_size(ship_type, deadweight_t, tonnage), ship_sizes(rating.fleet)
    low, high = (float(f"{size:.1e}") for size in (own.min() / _SIZES_SHOWN, own.max() * _SIZES_SHOWN))
    near = np.flatnonzero(~np.isnan(rating.rank * rating.reference) & (sizes >= low) & (sizes <= high))
    if len(near) < (1 if singly else FEWEST_FOR_QUARTILES):
        return
    x = np.geomspace(low, high, 60)
    size = x, x if ship_type is ShipType.CRUISE else x * tonnage[0] / deadweight_t[0]
    ships: list[Series]
    if singly:
        ships, note = [ship_points(rating.fleet, near, sizes, rating.attained)], ""
        keys = [Key("Class medians", FLEET_COLOUR, marker=Marker.DOT) if medians else ships_key(near)]
    else:
        ships = _quartiles(rating, near, x, lines.reference_line(ship_type, rating.phase, *size))
        keys = [Key(ships[0].name, _BAND_COLOUR), Key(ships[1].name, FLEET_COLOUR, Stroke.DASHED)]
        note = f"Quartiles of the {len(near):,} ships in this range of size, drawn along the IMO's reference line."
    label = rating.against.label
    line = Line(name=label, x=x, y=rating.against.value(ship_type, *size), colour=INK)
    points = (
        design_point(design, kind, at, each.index) for design, at, each in zip(designs, own, standings, strict=True)
    )
    yield Chart(
        title=f"{kind} of the designs and of {'classes' if medians else 'ships'} of like size: {ship_type.label}",
        x=Axis(*size_axis(ship_type), low, high),
        y=Axis(_index_label(kind), CO2_INTENSITY),
        series=(*ships, line, *points),
        keys=(*keys, Key(label, INK, Stroke.SOLID)),
        design_keys=design_keys(designs, None),
        note=note,
    )


def _quartiles(rating: Rating, ships: Indices, sizes: Array, reference: Array) -> list[Series]:
    """In whole per cent of the reference line, so that no figure is one ship's own."""
    shares = np.percentile(rating.attained[ships] / rating.reference[ships], (25, 50, 75)).round(2)
    lower, median, upper = np.outer(shares, reference)
    return [
        Band(name="Middle half of the fleet", x=sizes, y=upper, base=lower, colour=_BAND_COLOUR),
        Line(name="Median of the fleet", x=sizes, y=median, colour=FLEET_COLOUR, stroke=Stroke.DASHED),
    ]
