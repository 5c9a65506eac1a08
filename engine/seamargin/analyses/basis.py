"""What a result rests on, as tables: particulars, trade, methods and cautions."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import groupby
from typing import Any

from seamargin.analyses.analysis import Analysis
from seamargin.analyses.common import passage_words, unit_in
from seamargin.charts.cells import typed_cell
from seamargin.charts.description import Column, Table
from seamargin.inputs.errors import Caution, FieldPath
from seamargin.inputs.fields import Choice, Field, Number, Text
from seamargin.inputs.methods import Methods
from seamargin.inputs.months import months_words
from seamargin.inputs.record import Record, declared_fields, value_at
from seamargin.inputs.route import Leg, Route
from seamargin.inputs.sea import SeaState
from seamargin.inputs.study import Study
from seamargin.quantities import Q
from seamargin.results.caution_lines import caution_lines
from seamargin.results.result import StudyResult
from seamargin.voyage.course import Reach, course_of
from seamargin.voyage.waterways import on_the_way

MEAN_HEIGHT = Number("Mean wave height", "Of the climate's table of heights and periods.", "m", 0, 20, 2)
_Entry = tuple[str, Field, object, bool]
"""The part of the study, the field, its value, and whether that is an estimate."""


def route_table(result: StudyResult) -> Table:
    """One section a row, numbered as on the map."""
    study = result.study
    reaches = course_of(study.route).reaches
    legs, sections = [study.route.legs[reach.leg] for reach in reaches], [reach.section for reach in reaches]
    names = [f"{tag} {reach.section.name}".strip() for tag, reach in zip(reach_tags(reaches), reaches, strict=True)]
    seas = [_seas_words(reach, study.route) for reach in reaches]
    nox_areas = ["yes" if section.nox_area else "" for section in sections]
    currents_kn, depths_m = [each.current_kn for each in sections], [each.water_depth_m for each in sections]
    loads_pct = [leg.load_pct for leg in legs]
    return Table(
        "Route",
        (
            Column.of(Q.leg, [leg.name for leg in legs]),
            Column.of(Q.section, names),
            Column.of(Q.leg_load_pct.fitting(loads_pct), loads_pct),
            Column.of(Q.distance_nm, [section.distance_nm for section in sections]),
            *[Column.of(Q.current_kn.fitting(currents_kn), currents_kn)] * any(currents_kn),
            Column.of(Q.water_depth_m.fitting(depths_m), depths_m),
            Column.of(Q.oil_burnt, [(section.oil or study.market.oil).label for section in sections]),
            *([Column.of(Q.nox_area, nox_areas)] if any(nox_areas) else []),
            Column.of(Q.seas_by_time, seas),
        ),
        "A positive current helps the ship. " * any(currents_kn) + "Where no depth is given, the water is deep.",
    )


def reach_tags(reaches: Sequence[Reach]) -> Iterator[str]:
    """The parts of one section are told apart by letters."""
    for (leg, place), parts in groupby(reaches, key=lambda reach: (reach.leg, reach.place)):
        count = len(list(parts))
        yield from (f"{leg + 1}.{place + 1}{chr(ord('a') + part % 26) * (count > 1)}" for part in range(count))


def _seas_words(reach: Reach, route: Route) -> str:
    if reach.canal_kn:
        return f"Still water, at {reach.canal_kn:.1f} kn"
    if reach.ocean:
        height_m = reach.mean_height_m * route.atlas_height_factor
        return f"{reach.source}: Hs {height_m:.1f} m, wind {reach.mean_wind_m_s:.0f} m/s"
    return ", ".join(f"{share.share_pct:g} % {share.sea}" for share in reach.section.seas) or "Calm water"


def inputs_table(
    result: StudyResult,
    analyses: Iterable[Analysis[Any]],
    left_out: Collection[FieldPath] = (),
    *,
    explained: bool = False,
) -> Table:
    """Every other field of the study and of these analyses, one a row, but for the fields and parts left out."""
    study = result.study

    def fields(part: str, path: FieldPath, given: Record | None = None) -> Iterator[_Entry]:
        record: Record = given or value_at(study, path)
        for name, field in declared_fields(type(record)).items():
            if path in left_out or (*path, name) in left_out:
                continue
            if isinstance(record, SeaState) and record.scatter and name in ("wave_height_m", "peak_period_s"):
                if name == "wave_height_m":
                    yield part, MEAN_HEIGHT, round(record.scatter.mean_height_m, 2), False
                continue
            typed = getattr(record, name)
            value = result.estimate((*path, name)) if typed is None else typed
            if name not in ("name", "key", "track") and value is not None:
                yield part, field, value if typed is not None else round(value, 2), typed is None

    def entries() -> Iterator[_Entry]:
        for index, sea in enumerate(study.seas):
            yield from fields(f"Sea: {sea.name}", ("seas", index))
        for index, leg in enumerate(study.route.legs):
            part = f"Leg: {leg.name}"
            yield from ((part, Text(label, ""), text, False) for label, text in _way(study, leg).items() if text)
            yield from fields(part, ("route", "legs", index))
        for waterway in on_the_way(study, dict.fromkeys(key for leg in study.route.legs for key in leg.passages)):
            yield from fields(f"Limits: {waterway.name}", ("waterway", waterway.key), waterway)
        if study.route.months:
            yield "Route", Text("Months", "Of the sea climate."), months_words(study.route.months), False
        for name in ("route", "market", "methods", "rules"):
            yield from fields(name.capitalize(), (name,))
        for index, factors in enumerate(study.methods.calibration.types if study.methods.calibration else ()):
            yield from fields(f"Calibration: {factors.ship_type.label}", ("methods", "calibration", "types", index))
        yield from fields("Benchmark", ("rules", "benchmark"))
        listed: set[FieldPath] = {("route",), ("market",)}
        for analysis in analyses:
            for path in dict.fromkeys(inputs.path for inputs in analysis.inputs if inputs.path not in listed):
                listed.add(path)
                yield from ((f"{analysis.title}: {entry[1].group}", *entry[1:]) for entry in fields("", path))

    rows = list(entries())
    values = [typed_cell(value) for *_, value, _ in rows]
    # A typed number keeps its own digits; only a large whole one needs thousands marks.
    decimals = [0 if isinstance(value, float) and value >= 1000 and value.is_integer() else None for value in values]
    return Table(
        "Seas, market and choices",
        (
            Column.of(Q.part, [part for part, *_ in rows]),
            Column.of(Q.input, [field.label for _, field, *_ in rows]),
            Column.of(Q.value, values, decimals=decimals, estimated=[guess for *_, guess in rows]),
            Column.of(Q.unit, [unit_in(study, getattr(field, "unit", "")) for _, field, *_ in rows]),
            *([Column.of(Q.meaning, [_meaning(field) for _, field, *_ in rows])] if explained else []),
        ),
        study.notes,
    )


def _meaning(field: Field) -> str:
    speaks_of_all_options = isinstance(field, Choice) and field in declared_fields(Methods).values()
    return "" if speaks_of_all_options else field.help.partition(". ")[0].rstrip(".")


def methods_table(result: StudyResult) -> Table:
    parts = (Q.part, Q.method, Q.source, Q.range, Q.accuracy)
    columns = (Column.of(part, [getattr(note, part.key) for note in result.methods]) for part in parts)
    return Table("Methods", tuple(columns), f"Seamargin {result.version}. A concept estimate from main dimensions.")


def cautions_table(cautions: Sequence[Caution], design_count: int = 0, *, advise: bool = True) -> Table:
    lines = caution_lines(cautions)
    texts = [" ".join([*line.groups(design_count), line.advice * advise]).strip() for line in lines]
    return Table("Cautions", (Column.of(Q.kind, [line.weight.label for line in lines]), Column.of(Q.caution, texts)))


def _way(study: Study, leg: Leg) -> dict[str, str]:
    return {
        "From": leg.origin.label if leg.origin else "",
        "To": leg.destination.label if leg.destination else "",
        "Waypoints": "; ".join(place.label for place in leg.via),
        "Passages": passage_words(leg.passages),
        "Closed": passage_words(leg.avoid),
        "Limited by": "; ".join(waterway.name for waterway in on_the_way(study, leg.passages)),
    }
