"""The sheets of a fleet's workbook, and what its ratings rest on."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from seamargin import __version__
from seamargin.analyses.common import CO2_INTENSITY
from seamargin.analyses.compliance.eedi import eedi_chart
from seamargin.analyses.fleet.formulas import formula_sheets
from seamargin.analyses.fleet.ships import exported_table, problems_table
from seamargin.bundled import table
from seamargin.charts.description import INK, Chart, Colour, Column, Key, Line, Marker, Palette, Points, Stroke, Table
from seamargin.charts.sheet import Sheet
from seamargin.files.sheets.exported import field_label
from seamargin.fleet import verified
from seamargin.fleet.indices import ship_types
from seamargin.fleet.rating import Rating
from seamargin.fleet.selection import ship_sizes
from seamargin.inputs.kinds import ShipType
from seamargin.results.result import DesignResult, StudyResult
from seamargin.rules import design_index
from seamargin.rules.eedi import unverified_eiv_source
from seamargin.units import Array, Mask, deviation_pct

_FIT_COLOUR, _BENCHMARK_COLOUR = Colour(Palette.PART, 3), Colour(Palette.PART, 4)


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


def fleet_sheets(rating: Rating, result: StudyResult | None = None) -> list[Sheet]:
    """With a result, its designs stand among the ships in the charts."""
    designs = result.shown if result else ()
    placed = ~np.isnan(rating.attained * rating.reference)
    charts = tuple(_chart(rating, each, designs) for each, rows in ship_types(rating.fleet) if placed[rows].any())
    sheets = [Sheet("Fleet", (exported_table(rating),))]
    if charts:
        sheets.append(Sheet("Fleet charts", charts=charts))
    if rating.fits:
        sheets.append(Sheet("Fitted lines", (_fits_table(rating),), filters=False))
    if rating.outlier.any():
        sheets.append(Sheet("Outliers", (_outliers_table(rating),)))
    return [
        *sheets,
        Sheet("Problems", (problems_table(rating.problems, rating.fleet),)),
        Sheet("Fleet methods", fleet_methods_tables(rating)),
        *formula_sheets(rating),
    ]


def _chart(rating: Rating, ship_type: ShipType, designs: Sequence[DesignResult]) -> Chart:
    """The IMO's lines and the ships, with the fitted line, its outliers and a benchmark that is none of these."""
    fit = rating.fits.get(ship_type)
    wide = fit is not None and fit.largest > 8 * fit.smallest
    chart = eedi_chart(ship_type, rating.phase, designs, rating, logarithmic=wide)
    series, keys = list(chart.series), list(chart.keys)

    def add_line(name: str, x: Array, y: Array, colour: Colour) -> None:
        series.append(Line(name=name, x=x, y=y, colour=colour))
        keys.append(Key(name, colour, Stroke.SOLID))

    if fit is not None:
        sizes = np.geomspace(fit.smallest, fit.largest, 40)
        add_line("Fitted line", sizes, fit.value(sizes), _FIT_COLOUR)
    if fit is not None and len(fit.outliers):
        x, y = ship_sizes(rating.fleet)[fit.outliers], rating.attained[fit.outliers]
        names = rating.fleet.texts("name")[fit.outliers]
        series.append(Points(name="Outliers", x=x, y=y, colour=INK, marker=Marker.RING, names=names))
        keys.append(Key("Left out of the fit", INK, marker=Marker.RING))
    if rating.against.choice.less_pct:
        ships = np.flatnonzero((rating.fleet.texts("ship_type") == ship_type.value) & ~np.isnan(rating.benchmark))
        sizes, first = np.unique(ship_sizes(rating.fleet)[ships], return_index=True)
        add_line(rating.against.label, sizes, rating.benchmark[ships[first]], _BENCHMARK_COLOUR)
    return replace(chart, series=tuple(series), keys=tuple(keys))


def _fits_table(rating: Rating) -> Table:
    fits = list(rating.fits.values())
    return Table(
        "Lines fitted to this fleet: index = a × size^−c",
        (
            Column("Type", [ship_type.label for ship_type in rating.fits]),
            Column("a", [fit.a for fit in fits], decimals=2),
            Column("c", [fit.c for fit in fits], decimals=3),
            Column("Ships kept", [fit.count for fit in fits], decimals=0),
            Column("Outliers", [len(fit.outliers) for fit in fits], decimals=0),
            Column("R²", [fit.r_squared for fit in fits], decimals=3),
            Column("Scatter", [fit.scatter_pct for fit in fits], "%", 1),
            Column("Smallest", [fit.smallest for fit in fits], "t or GT", 0),
            Column("Largest", [fit.largest for fit in fits], "t or GT", 0),
            Column("Caution", [" ".join(fit.cautions) for fit in fits]),
        ),
        "The size is the deadweight, or a cruise ship's gross tonnage. The scatter is one standard deviation.",
    )


def _outliers_table(rating: Rating) -> Table:
    ships = np.concatenate([fit.outliers for fit in rating.fits.values()])
    sizes = {ship_type: ship_sizes(rating.fleet)[fit.outliers] for ship_type, fit in rating.fits.items()}
    fitted = np.concatenate([fit.value(sizes[ship_type]) for ship_type, fit in rating.fits.items()])
    index, estimated = rating.attained[ships], rating.estimated[ships]
    return Table(
        "Ships left out of the fitted lines",
        (
            Column("Ship", rating.fleet.texts("name")[ships]),
            Column("Row", rating.fleet.rows[ships], decimals=0, grouped=False),
            Column("Type", [ship_type.label for ship_type, each in sizes.items() for _ in each]),
            Column("Size", np.concatenate(list(sizes.values())), "t or GT", 0),
            Column("Attained", index, CO2_INTENSITY, 2, estimated=estimated),
            Column("Fitted line", fitted, CO2_INTENSITY, 2),
            Column("Vs fitted line", deviation_pct(index, fitted), "%", 1, deviation=True, estimated=estimated),
        ),
        f"Rows are those of {rating.fleet.source}.",
    )
