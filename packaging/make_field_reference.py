"""Writes docs/fields.md from the fields' declarations: python packaging/make_field_reference.py"""

from collections.abc import Iterator
from pathlib import Path
from typing import get_args, get_origin

from seamargin.inputs.fields import MONEY, Choice, Date, Field, Flag, Number, Numbers, Text
from seamargin.inputs.outlook import Measure
from seamargin.inputs.record import Record, declared_fields
from seamargin.inputs.study import Study
from seamargin.inputs.tender import ReportSection, Sections

PAGE = Path(__file__).resolve().parents[1] / "docs" / "fields.md"

_INTRODUCTION = f"""# Fields

Every input of a study, under its table in the [study file](python.md#the-study-file). `[[name]]` is a list of tables.
A default of – means that the field may be left out: it is then estimated, or does not apply. {MONEY} is the study's
currency. `python packaging/make_field_reference.py` writes this page.
"""

# Lists of names and the fleet have no form row, and so no declaration.
_UNDECLARED = {
    "months": "The months of sailing, 1 to 12. With any, a section without seas takes them from the atlas",
    "assumed": "Keys of the fields that were filled in when the design was made from a ship of a fleet.",
    "differs_in": "Keys that a [linked design](python.md#the-study-file) leaves to their estimates.",
    "passages": "Keys of the canals and ports whose limits the ship meets on this leg.",
    "avoid": "Keys of the [passages](voyage.md#passages-and-limits) that are closed to this leg.",
    "waterways": "Keys of the canals and ports that every hull must pass at full draught.",
    "measures": f"In the order in which they apply; any of {', '.join(f'`{each}`' for each in Measure)}.",
    "fleet": "The imported ships; see the [study file](python.md#the-study-file).",
}


def page_text() -> str:
    places: dict[type[Record], list[tuple[str, Record | None]]] = {}
    for record_type, header, start in _records(Study, "", "Top level", None):
        places.setdefault(record_type, []).append((header, start))
    return "\n".join([_INTRODUCTION, *filter(None, (_section(*each) for each in places.items()))])


def _records(
    record_type: type[Record], path: str, header: str, start: Record | None
) -> Iterator[tuple[type[Record], str, Record | None]]:
    """Each record with its header in the file, and the value that stands there by default."""
    yield record_type, header, start
    for name, info in record_type.model_fields.items():
        if inner := _record_in(info.annotation):
            key = f"{path}.{name}".lstrip(".")
            header = f"`[[{key}]]`" if get_origin(info.annotation) is tuple else f"`[{key}]`"
            yield from _records(inner, key, header, info.default if isinstance(info.default, Record) else None)


def _record_in(annotation: object) -> type[Record] | None:
    if isinstance(annotation, type) and issubclass(annotation, Record):
        return annotation
    return next(filter(None, map(_record_in, get_args(annotation))), None)


def _section(record_type: type[Record], places: list[tuple[str, Record | None]]) -> str:
    declared, rows = declared_fields(record_type), []
    for name, info in record_type.model_fields.items():
        if _record_in(info.annotation):
            continue
        default = "needed" if info.is_required() else _value(info.get_default(call_default_factory=True))
        if starts := [_value(getattr(start, name)) for _, start in places if start is not None]:
            default = "; ".join(starts if len(set(starts)) > 1 else starts[:1])
        if field := declared.get(name):
            cells = (f"**{field.label}.** {field.help}".strip(), getattr(field, "unit", ""), _range(field))
        else:
            cells = (_UNDECLARED[name], "", "")
        rows.append("| " + " | ".join(cell.replace("|", r"\|") for cell in (f"`{name}`", *cells, default)) + " |")
    if not rows:
        return ""
    title, *others = (header for header, _ in places)
    note = " ".join([*(record_type.__doc__ or "").split(), *([f"Also {', '.join(others)}."] if others else [])])
    head = ["| Key | Label and meaning | Unit | Range | Default |", "|-|-|-|-|-|"]
    return "\n".join([f"## {title.strip('`')}", "", *([note, ""] if note else []), *head, *rows, ""])


def _range(field: Field) -> str:
    match field:
        case Number():
            return f"{field.low:,.12g} to {field.high:,.12g}" + ", whole" * field.whole
        case Numbers():
            return f"{'list' if field.depth == 1 else 'rows'} of {field.low:,.12g} to {field.high:,.12g}"
        case Choice():
            return ", ".join(f"`{option}`" for option in field.options)
        case Text():
            return f"{field.longest:,} characters"
        case Flag():
            return "true, false"
        case Date():
            return "a date"
        case Sections():
            return f"list of {_value(tuple(ReportSection))}"
    return ""


def _value(value: object) -> str:
    match value:
        case None | "" | ():
            return "–"
        case bool():
            return str(value).lower()
        case int() | float():
            return f"{value:,.12g}"
        case tuple():
            return ", ".join(map(_value, value))
    return f"`{value}`"


if __name__ == "__main__":
    PAGE.write_text(page_text(), encoding="utf-8", newline="\n")
