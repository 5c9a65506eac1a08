"""What a fleet's ratings rest on, as a table for its workbook."""

from collections.abc import Iterator

import numpy as np

from seamargin import __version__
from seamargin.bundled import table
from seamargin.charts.computed import field_label
from seamargin.charts.description import Column, Table
from seamargin.fleet import verified
from seamargin.fleet.by_type import ship_types
from seamargin.fleet.rating import Rating
from seamargin.rules import design_index
from seamargin.rules.eedi import unverified_eiv_source
from seamargin.units import Mask


def fleet_methods_tables(rating: Rating) -> tuple[Table, Table]:
    """The methods that this fleet called for, and how its sheet was read."""
    fleet = rating.fleet
    parts, methods, sources = zip(*_indices(rating), *_lines(rating), strict=True)
    columns = (Column("Part", parts), Column("Method and assumptions", methods), Column("Source", sources))
    headers = {header: field_label(name) for header, name in fleet.columns.items()}
    headers |= dict.fromkeys(fleet.own_columns, "Kept as it was")
    return (
        Table(
            "Methods and assumptions",
            columns,
            f"Seamargin {__version__}. No figure here is a certified EEDI, unless the sheet stated one.",
        ),
        Table(
            f"How {fleet.source} was read", (Column("Header", list(headers)), Column("Read as", list(headers.values())))
        ),
    )


def _indices(rating: Rating) -> Iterator[tuple[str, str, str]]:
    def ships(mask: Mask) -> str:
        return f"{mask.sum():,} of {len(mask):,} ships"

    if (eiv := (rating.index_kind == "EIV") & ~rating.stated).any():
        yield (
            "EIV",
            f"{ships(eiv)}. An estimate from MCR, speed and size, with one consumption for all ships; the listed speed "
            "stands for the reference speed. The sheets Formulas and Constants work it step by step.",
            "MEPC.231(65)",
        )
    if (eedi := (rating.index_kind == "EEDI") & ~rating.stated).any():
        note = table("methods")["eedi"]
        yield (
            "EEDI",
            f"{ships(eedi)}, which list their SFC. The listed fuel, or else diesel, serves all engines; the speed "
            f"stands for the reference speed. A missing auxiliary SFC is estimated. {note['accuracy']}",
            note["source"],
        )
    if rating.stated.any():
        yield "Stated index", f"{ships(rating.stated)}. Kept as stated.", rating.fleet.source
    if (none := np.isnan(rating.attained)).any():
        yield "No index", f"{ships(none)}. The sheet Problems says why. An impossible value is listed but not used.", ""
    if not np.isnan(rating.design_index).all():
        yield (
            "2007 CO₂ index",
            f"Per tonne-kilometre, so not comparable with the EEDI. An SFC of {design_index.USUAL_SFC_G_KWH:g} g/kWh "
            f"is assumed for {ships(rating.design_index_estimated)}.",
            "Det Norske Veritas, report 2007-1891",
        )


def _lines(rating: Rating) -> Iterator[tuple[str, str, str]]:
    yield "Benchmark", f"{rating.against.label}. The deviation is the index over the benchmark, less 1.", ""
    if rating.against.verified:
        yield (
            "Verified EEDIs",
            f"A smooth curve through the medians of classes of size. {verified.SAMPLE}",
            verified.SOURCE,
        )
    if rating.fits:
        yield (
            "Fitted lines",
            "Least squares on the logarithms of index and size. Ships more than two standard deviations off are "
            "dropped, and the line is fitted once more.",
            "MEPC.231(65)",
        )
    for ship_type, _ in ship_types(rating.fleet):
        rule = table("eedi_lines")[ship_type]
        method = f"Reference line and phase {rating.phase}. Checked against: {rule['checked']}."
        if source := unverified_eiv_source(ship_type):
            method += f" Unverified: {source}."
        yield ship_type.label, method, rule["source"]
