"""The headers of an exported fleet: which hold fields and which results, so that the sheet imports again as it was."""

from collections.abc import Sequence

from seamargin.inputs.fleet import SHIP_FIELDS

COMPUTED_NOTE = "† Worked out by Seamargin, and left out when the sheet is imported again."

_MARK = "†"
_RESULTS = ("Attained", "Index kind", "Vs ", "Rank", "Benchmark", "Reference", "Required", "2007 CO₂ index")
"""How the results' labels begin. A user's own "Speed †" has a footnote, and is still read."""
_FLEET_LABELS = {
    "speed_kn": "Speed",
    "lpp_m": "Lpp",
    "draught_m": "Summer draught",
    "power_kw": "Engine MCR",
    "main_sfc_g_kwh": "Main engine SFC",
    "aux_sfc_g_kwh": "Auxiliary SFC",
    "service_load_pct": "Service load",
}
"""Sheets that were exported have these, however a design's fields are worded."""


def computed_label(label: str) -> str:
    if not label.startswith(_RESULTS):
        raise ValueError(f'"{label}" is not listed as a result, so it would be imported as data.')
    return f"{label} {_MARK}"


def is_computed(header: str) -> bool:
    """Whether a header, with or without its unit, is that of a result."""
    return _MARK in header and header.lstrip().casefold().startswith(tuple(map(str.casefold, _RESULTS)))


def field_label(name: str) -> str:
    """A field's label as it suits ships afloat rather than a design."""
    return _FLEET_LABELS.get(name, SHIP_FIELDS[name].label)


def exported_fields(headers: Sequence[str]) -> dict[int, str] | None:
    """The field in each column of an exported fleet, in the field's own unit; None for any other sheet.

    The columns that are neither listed nor computed are the user's own, whatever their headers suggest.
    """
    if not any(map(is_computed, headers)):
        return None
    written = [" ".join(header.split()) for header in headers]
    fields = {}
    for name, field in SHIP_FIELDS.items():
        unit = getattr(field, "unit", "")
        header = f"{field_label(name)} ({unit})" if unit else field_label(name)
        if header in written:
            fields[written.index(header)] = name
    return fields
