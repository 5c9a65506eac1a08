"""What a result rests on, as tables: particulars, trade, methods and cautions."""

from collections.abc import Collection, Iterator, Sequence

from seamargin.analyses.common import Row, passage_words, table_by_design, unit_in
from seamargin.charts.cells import is_unknown, typed_cell
from seamargin.charts.description import Column, Table
from seamargin.inputs.errors import Caution, FieldPath
from seamargin.inputs.fields import Field, Number, Text
from seamargin.inputs.record import Record, declared_fields, value_at
from seamargin.inputs.route import Leg
from seamargin.inputs.sea import SeaState
from seamargin.inputs.study import Study
from seamargin.inputs.vessel import Vessel
from seamargin.results.particulars import DERIVED
from seamargin.results.result import DesignResult, StudyResult
from seamargin.voyage.engines import stated_fuel
from seamargin.voyage.waterways import on_the_way

MEAN_HEIGHT = Number("Mean wave height", "Of the climate's table of heights and periods.", "m", 0, 20, 2)
_FURTHER_PARTS = {"weather_routing": "Weather routing", "charter": "Charter party", "emissions": "Emissions"}
_Entry = tuple[str, Field, object, bool]
"""The part of the study, the field, its value, and whether that is an estimate."""


def particulars_table(result: StudyResult) -> Table:
    def row(name: str, field: Number) -> Row:
        def estimated(design: DesignResult) -> bool:
            return name in DERIVED or result.estimate(("designs", design.position, name)) is not None

        decimals = None if name == "year_built" else field.decimals  # a year has no thousands mark
        return Row(field.label, field.unit, decimals, lambda design: design.particulars[name], estimated)

    numbers = {name: field for name, field in declared_fields(Vessel).items() if isinstance(field, Number)}
    rows = (
        Row("Type", "", None, lambda design: design.vessel.ship_type.label),
        Row("Fuel", "", None, lambda design: stated_fuel(design.vessel).label, lambda design: not design.vessel.fuel),
        *(row(name, field) for name, field in {**numbers, **DERIVED}.items()),
    )
    known = [row for row in rows if not all(is_unknown(row.value(design)) for design in result.shown)]
    return table_by_design("Particulars", result.study, result.shown, known)


def route_table(result: StudyResult) -> Table:
    """One section a row, numbered as on the map."""
    study = result.study
    rows = [
        (f"{index}.{number} {section.name}".strip(), leg, section)
        for index, leg in enumerate(study.route.legs, 1)
        for number, section in enumerate(leg.sections, 1)
    ]
    names, legs, sections = zip(*rows, strict=True)
    seas = [", ".join(f"{share.share_pct:g} % {share.sea}" for share in section.seas) for section in sections]
    nox_areas = ["yes" if section.nox_area else "" for section in sections]
    return Table(
        "Route",
        (
            Column("Leg", [leg.name for leg in legs]),
            Column("Section", list(names)),
            Column("Load", [leg.load_pct for leg in legs], "%", 0),
            Column("Distance", [section.distance_nm for section in sections], "nm", 0),
            Column("Current", [section.current_kn for section in sections], "kn", 1),
            Column("Water depth", [section.water_depth_m for section in sections], "m", 1),
            Column("Oil burnt", [(section.oil or study.market.oil).label for section in sections]),
            *([Column("NOx area", nox_areas)] if any(nox_areas) else []),
            Column("Seas, by time", [text or "Calm water" for text in seas]),
        ),
        "A positive current helps the ship. Where no depth is given, the water is deep.",
    )


def inputs_table(result: StudyResult, left_out: Collection[FieldPath] = ()) -> Table:
    """Every other field of the study, one a row, but for the fields and parts that are left out."""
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
        for name in ("route", "market", "methods", "rules"):
            yield from fields(name.capitalize(), (name,))
        for index, factors in enumerate(study.methods.calibration.types if study.methods.calibration else ()):
            yield from fields(f"Calibration: {factors.ship_type.label}", ("methods", "calibration", "types", index))
        yield from fields("Benchmark", ("rules", "benchmark"))
        for name, title in _FURTHER_PARTS.items():
            yield from ((f"{title}: {entry[1].group}", *entry[1:]) for entry in fields(title, ("voyage", name)))

    rows = list(entries())
    values = [typed_cell(value) for *_, value, _ in rows]
    # A typed number keeps its own digits; only a large whole one needs thousands marks.
    decimals = [0 if isinstance(value, float) and value >= 1000 and value.is_integer() else None for value in values]
    return Table(
        "Seas, market and choices",
        (
            Column("Part", [part for part, *_ in rows]),
            Column("Input", [field.label for _, field, *_ in rows]),
            Column("Value", values, decimals=decimals, estimated=[guess for *_, guess in rows]),
            Column("Unit", [unit_in(study, getattr(field, "unit", "")) for _, field, *_ in rows]),
        ),
        study.notes,
    )


def methods_table(result: StudyResult) -> Table:
    names = ("part", "method", "source", "range", "accuracy")
    columns = (Column(name.capitalize(), [getattr(note, name) for note in result.methods]) for name in names)
    return Table("Methods", tuple(columns), f"Seamargin {result.version}. A concept estimate from main dimensions.")


def cautions_table(cautions: Sequence[Caution]) -> Table:
    return Table(
        "Cautions",
        (
            Column("Kind", ["Warning" if caution.serious else "Note" for caution in cautions]),
            Column("Caution", [str(caution) for caution in cautions]),
        ),
    )


def _way(study: Study, leg: Leg) -> dict[str, str]:
    return {
        "From": leg.origin.label if leg.origin else "",
        "To": leg.destination.label if leg.destination else "",
        "Waypoints": "; ".join(place.label for place in leg.via),
        "Passages": passage_words(leg.passages),
        "Closed": passage_words(leg.avoid),
        "Limited by": "; ".join(waterway.name for waterway in on_the_way(study, leg.passages)),
    }
