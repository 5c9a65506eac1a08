"""A rated fleet in the workbook, and what its ratings rest on."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from seamargin import __version__
from seamargin.analyses.analysis import Analysis, Workings
from seamargin.analyses.compliance.eedi import eedi_chart
from seamargin.analyses.fleet.formulas import formula_sheets
from seamargin.analyses.fleet.report import fleet_report
from seamargin.analyses.fleet.ships import exported_table, fits_table, problems_table
from seamargin.bundled import table
from seamargin.charts.description import INK, Chart, Colour, Column, Key, Line, Marker, Palette, Points, Stroke, Table
from seamargin.charts.sheet import Sheet
from seamargin.files.examples import world_fleet
from seamargin.files.sheets.exported import field_label
from seamargin.fleet import verified
from seamargin.fleet.benchmark import Benchmark
from seamargin.fleet.indices import ship_types
from seamargin.fleet.rating import Rating, rate_fleet
from seamargin.fleet.selection import ship_sizes
from seamargin.inputs.kinds import ShipType
from seamargin.inputs.tender import ReportSection
from seamargin.quantities import Q
from seamargin.results.result import DesignResult, StudyResult
from seamargin.rules import design_index
from seamargin.rules.eedi import unverified_eiv_source
from seamargin.units import Array, Mask, deviation_pct

_FIT_COLOUR, _BENCHMARK_COLOUR = Colour(Palette.PART, 3), Colour(Palette.PART, 4)


def fleet_methods_tables(rating: Rating) -> tuple[Table, Table]:
    """The methods that this fleet called for, and how its sheet was read."""
    fleet = rating.fleet
    parts, methods, sources = zip(*_indices(rating), *_lines(rating), strict=True)
    columns = (Column.of(Q.part, parts), Column.of(Q.method_and_assumptions, methods), Column.of(Q.source, sources))
    headers = {header: field_label(name) for header, name in fleet.columns.items()}
    headers |= dict.fromkeys(fleet.own_columns, "Kept as it was")
    return (
        Table(
            "Methods and assumptions",
            columns,
            f"Seamargin {__version__}. No figure here is a certified EEDI, unless the sheet stated one.",
        ),
        Table(
            f"How {fleet.source} was read",
            (Column.of(Q.header, list(headers)), Column.of(Q.read_as, list(headers.values()))),
        ),
    )


def _indices(rating: Rating) -> Iterator[tuple[str, str, str]]:
    def ships(mask: Mask) -> str:
        return f"{mask.sum():,} of {len(mask):,} ships"

    if (eiv := (rating.index_kind == "EIV") & ~rating.stated).any():
        yield (
            "EIV",
            f"{ships(eiv)}. An estimate from SMCR, speed and size, with one SFOC for all ships; the listed speed "
            "stands for the reference speed. The sheets Formulas and Constants work it step by step.",
            "MEPC.231(65)",
        )
    if (eedi := (rating.index_kind == "EEDI") & ~rating.stated).any():
        note = table("methods")["eedi"]
        yield (
            "EEDI",
            f"{ships(eedi)}, which list their SFOC. The listed fuel, or else diesel, serves all engines; the speed "
            f"stands for the reference speed. A missing auxiliary SFOC is estimated. {note['accuracy']}",
            note["source"],
        )
    if rating.stated.any():
        yield "Stated index", f"{ships(rating.stated)}. Kept as stated.", rating.fleet.source
    if (none := np.isnan(rating.attained)).any():
        yield "No index", f"{ships(none)}. The sheet Problems says why. An impossible value is listed but not used.", ""
    if not np.isnan(rating.design_index).all():
        yield (
            "2007 CO₂ index",
            f"Per tonne-kilometre, so not comparable with the EEDI. An SFOC of {design_index.USUAL_SFC_G_KWH:g} g/kWh "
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
    sheets = [Sheet("Fleet", (exported_table(rating),), holds="Each ship's index, deviation and rank, and its figures")]
    if charts:
        sheets.append(Sheet("Fleet charts", charts=charts, holds="The ships against the IMO's lines, type by type"))
    if rating.fits:
        holds = "The lines fitted to this fleet, and how well they fit"
        sheets.append(Sheet("Fitted lines", (fits_table(rating),), filters=False, holds=holds))
    if rating.outlier.any():
        sheets.append(
            Sheet("Outliers", (_outliers_table(rating),), holds="The ships that were left out of the fitted lines")
        )
    return [
        *sheets,
        Sheet(
            "Problems",
            (problems_table(rating.problems, rating.fleet),),
            holds="What was missing, ambiguous or impossible in the fleet",
        ),
        Sheet(
            "Fleet methods",
            fleet_methods_tables(rating),
            holds="What the ratings rest on, and how each header was read",
        ),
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


def _outliers_table(rating: Rating) -> Table:
    ships = np.concatenate([fit.outliers for fit in rating.fits.values()])
    sizes = {ship_type: ship_sizes(rating.fleet)[fit.outliers] for ship_type, fit in rating.fits.items()}
    fitted = np.concatenate([fit.value(sizes[ship_type]) for ship_type, fit in rating.fits.items()])
    index, estimated = rating.attained[ships], rating.estimated[ships]
    return Table(
        "Ships left out of the fitted lines",
        (
            Column.of(Q.ship, rating.fleet.texts("name")[ships]),
            Column.of(Q.row, rating.fleet.rows[ships], grouped=False),
            Column.of(Q.ship_type, [ship_type.label for ship_type, each in sizes.items() for _ in each]),
            Column.of(Q.size(unit="t or GT"), np.concatenate(list(sizes.values()))),
            Column.of(Q.attained, index, estimated=estimated),
            Column.of(Q.fitted_line, fitted),
            Column.of(
                Q.deviation_from_fit_pct("Vs fitted line"),
                deviation_pct(index, fitted),
                deviation=True,
                estimated=estimated,
            ),
        ),
        f"Rows are those of {rating.fleet.source}.",
    )


def _rated(workings: Workings) -> tuple[Rating, StudyResult]:
    study = workings.study
    fleet = world_fleet() if study.fleet is None else study.fleet
    return rate_fleet(fleet, study.rules.phase, Benchmark.of(study)), workings.result


FLEET: Analysis[tuple[Rating, StudyResult]] = Analysis(
    key="fleet",
    title="Fleet",
    compute=_rated,
    applies=lambda result: result.study.fleet is not None,
    sheets=lambda both: fleet_sheets(*both),
    section=ReportSection.FLEET,
    report=lambda workings: fleet_report(workings.of(FLEET)[0], workings.result),
)
ANALYSES = (FLEET,)
