"""The report's chapters."""

from collections.abc import Iterator
from dataclasses import replace

from seamargin.analyses.basis import cautions_table, particulars_table, route_table
from seamargin.analyses.compliance.cii import cii_table
from seamargin.analyses.compliance.eedi import details_table, eedi_chart, eedi_table
from seamargin.analyses.design.method_ranking import MethodRankingCharts, rankings
from seamargin.analyses.design.scorecard import rival_sheets
from seamargin.analyses.design.uncertainty import UncertaintyCharts
from seamargin.analyses.fleet.ranking import Ranking, group_chart
from seamargin.analyses.fleet.similar import similar_table
from seamargin.analyses.outlook.path import cost_curve, path_table, verdict, waterfall_chart
from seamargin.analyses.powering.seaway import CUSTOMARY_MARGIN_PCT, SeawayCharts
from seamargin.analyses.powering.speed import SpeedCharts, trial_table
from seamargin.analyses.powering.summary import trip_table
from seamargin.analyses.report.summary import counted, trade_words
from seamargin.analyses.voyage.emissions import emissions, eu_chart, exhaust_table
from seamargin.analyses.voyage.priorities import ESTIMATED_INCOME, designs_table, priorities_table
from seamargin.charts.blocks import (
    Block,
    Listing,
    Paragraph,
    RouteMap,
    headings_of,
    rows_starting,
    with_columns,
    with_rows,
)
from seamargin.charts.description import Column, Table
from seamargin.design.uncertainty import rivals_of, spread
from seamargin.files.examples import DESCRIPTION, world_fleet
from seamargin.fleet.benchmark import Benchmark
from seamargin.fleet.rating import rate_fleet
from seamargin.fleet.similar_search import is_world_fleet
from seamargin.inputs.kinds import ShipType
from seamargin.inputs.methods import CalmMethod
from seamargin.inputs.record import declared_fields
from seamargin.inputs.vessel import Vessel
from seamargin.outlook.evaluate import evaluate_outlook
from seamargin.results.methods import calibration_words, measured_words
from seamargin.results.result import StudyResult
from seamargin.results.voyage import Voyage
from seamargin.units import Array
from seamargin.voyage.priorities import Priority

_DERIVED = "Derived figures"
_FUEL_NOTE = (
    "The fuel is that of the EEDI; on the voyage, oil engines burn the oil named for the route. "
    "The sea margin here only sizes an estimated engine."
)
_MAIN_TRIP_ROWS = ("Ordered speed", "Round trip", "Fuel per day at", "CO₂ per tonne-mile", "Cost per tonne")
_BY_SECTION = (
    "Here the speed is chosen for each section of the route, so the least cost can be a little lower than in the "
    "tables above, which order one speed throughout."
)
_ARRIVAL_ROWS = ("Speed,", "Mean speed", "Arrival time", "Highest", *_MAIN_TRIP_ROWS)
_PRIORITY_ROWS = ("Mean speed", "Round trip", "Highest", "Fuel per day at", "Cost per t", "Profit per day", "CO₂ saved")
_NOTHING_TO_COMPARE = Paragraph("The study has no second design that can be compared with the base design.")


def particulars(result: StudyResult) -> Iterator[Block]:
    table = particulars_table(result)
    group_of = {field.label: field.group for field in declared_fields(Vessel).values() if field.group}
    first = next(iter(group_of.values()))
    groups = [first, *(group_of.get(label, _DERIVED) for label in table.columns[0].values[1:])]
    order = [*dict.fromkeys(group_of.values()), _DERIVED]
    rows = sorted(range(len(table)), key=lambda row: order.index(groups[row]))
    yield Paragraph(
        "Upright figures are inputs: stated for the design, or left at the program's standard value. Those in italics "
        "with an asterisk are estimated from the inputs, and are to be confirmed as the design matures."
    )
    title = "Particulars of the designs" if len(result.shown) > 1 else "Particulars of the design"
    yield Listing(
        replace(with_rows(table, rows), title=title, note=_FUEL_NOTE), headings_of([groups[row] for row in rows])
    )


def speed_and_power(result: StudyResult) -> Iterator[Block]:
    speed, seaway = SpeedCharts(result, _featured(result)), SeawayCharts(result)
    margins = seaway.margin_table()
    margin, rows = seaway.seaway.design_margin, [design.position for design in result.shown]
    for_age = f", and {_span(margin.fouling_pct[rows])} more for fouling and ageing" if margin.fouling_pct.any() else ""
    yield Paragraph(
        "Brake power is worked out in calm water and in the seas of the route, with the resistance that waves and "
        f"wind add and the efficiency that the propeller loses. At the design speed, {speed.loading}, the seas assumed "
        f"for this trade need a sea margin of {_span((margin.needed_pct - margin.fouling_pct)[rows])}{for_age}. The "
        f"customary allowance is {CUSTOMARY_MARGIN_PCT:g}\u00a0%."
    )
    if measured := measured_words(result.study):
        yield Paragraph(measured)
    by_method = [design for design in result.shown if not design.vessel.measurements]
    if by_method and result.study.methods.calm is CalmMethod.CALIBRATED:
        unmeasured = result.study.model_copy(update={"designs": tuple(design.vessel for design in by_method)})
        yield Paragraph(calibration_words(unmeasured, [design.particulars for design in by_method]))
    yield from (Listing(trial_table(result)), speed.on_trial(), speed.power(), speed.fuel(), speed.parts())
    yield Listing(replace(margins, note=margins.note.partition(" Added power is for")[0]))
    yield seaway.margin()


def voyage_economics(result: StudyResult) -> Iterator[Block]:
    study, featured = result.study, result.designs[_featured(result)]
    yield Paragraph(
        f"The trade is {trade_words(result)} in {counted(len(study.route.legs), 'leg')}. Its cost takes in fuel, "
        "carbon, the ship's daily rate, dues and interest on the cargo, and is shared over the cargo carried. "
        f"Money is in {study.market.currency}."
    )
    if any(leg.track for leg in study.route.legs):
        yield RouteMap(study, f"The route: {trade_words(result)}")
    route = route_table(result)
    yield Listing(with_columns(route, *(column.label for column in route.columns)))
    yield SpeedCharts(result, featured.position).cost()
    for priority, starts in (("cost", ("",)), ("design", _MAIN_TRIP_ROWS)):
        table = trip_table(result, priority)
        used = (row for row in rows_starting(table, *starts) if any(column.values[row] for column in table.columns[2:]))
        table = with_rows(table, sorted(used))
        yield Listing(table, strong=rows_starting(table, "Ordered speed", "Cost per tonne", "CO₂ per tonne-mile"))
    voyage = Voyage(result)
    table = priorities_table(voyage, featured)
    table = with_rows(table, sorted(rows_starting(table, *_PRIORITY_ROWS)))
    note = f"{_BY_SECTION} {table.note}".strip()
    yield Listing(Table(f"Speed by the operator's priority: {featured.name}", table.columns, note))
    if any(leg.passage_days for leg in study.route.legs):
        table = designs_table(voyage, Priority.ARRIVAL)
        table = with_rows(table, sorted(rows_starting(table, *_ARRIVAL_ROWS)))
        yield Listing(
            replace(
                table,
                title="The round trip with its arrival time",
                note=table.note.replace(ESTIMATED_INCOME, "").strip(),
            )
        )


def eedi(result: StudyResult) -> Iterator[Block]:
    table, details = eedi_table(result), details_table(result)
    yield Paragraph(
        "The Energy Efficiency Design Index is the CO₂ that the main and auxiliary engines emit in an hour, divided "
        "by the transport work of that hour: capacity times reference speed. A design complies if its attained "
        "index is no higher than the required one (MARPOL Annex VI, regulations 22 and 24)."
    )
    starts = {"Attained": "Result", "Main engine MCR": "Engines and fuel", "PME": "CO₂ emitted"}
    starts |= {"Capacity": "Transport work", "Shaft power": "For information"}
    headings = {row: heading for start, heading in starts.items() for row in rows_starting(table, start)}
    yield Listing(table, headings, rows_starting(table, "Attained", "CO₂ in all", "= Transport work"))
    if len(details):
        yield Listing(details)
    for ship_type in _types(result):
        yield eedi_chart(ship_type, result.study.rules.phase, result.shown, benchmark=Benchmark.of(result.study))


def place_in_fleet(result: StudyResult) -> Iterator[Block]:
    study, designs = result.study, result.shown
    fleet = world_fleet() if study.fleet is None else study.fleet
    rating = rate_fleet(fleet, study.rules.phase, Benchmark.of(study))
    medians = study.fleet is None or is_world_fleet(fleet)
    if medians:
        yield Paragraph(
            "No fleet of single ships was imported, so the designs are set among the class medians bundled with the "
            f"program: {DESCRIPTION} A rank below is a rank among classes, not among ships."
        )
    else:
        yield Paragraph(f"The designs are set among the {counted(len(fleet), 'ship')} of {fleet.source}.")
    ranked = with_rows(Ranking(rating).table(designs), range(len(designs)))
    types = ("Type",) if len(_types(result)) > 1 else ()
    ranked = with_columns(ranked, *types, "Attained", "Kind", "Benchmark", "Deviation", "Rank", "Of", "Remark")
    note = ranked.note.replace("An EIV is", "Where the fleet states no index, the IMO's EIV stands in. It is")
    names = Column("Design", [design.name for design in designs])
    yield Listing(Table("The designs' index and rank in the fleet", (names, *ranked.columns), note))
    for ship_type in _types(result):
        chart = group_chart(rating, ship_type, designs, logarithmic=True)
        if medians:
            chart = replace(chart, keys=(replace(chart.keys[0], label="Class medians"), *chart.keys[1:]))
        yield replace(chart, title=f"The designs in the fleet: {ship_type.label}")
    table = similar_table(result)
    *figures, _, sources, warnings = table.columns
    said = [f"{design.name}: {text}" for design, text in zip(designs, warnings.values, strict=True) if text]
    compared = [f"Compared with {source}." for source in dict.fromkeys(sources.values) if source]
    yield Listing(Table(table.title, tuple(figures), " ".join((*compared, table.note, *said))))


def _span(shares_pct: Array) -> str:
    return "\u00a0to\u00a0".join(dict.fromkeys(f"{pct:z.0f}" for pct in (min(shares_pct), max(shares_pct)))) + "\u00a0%"


def _featured(result: StudyResult) -> int:
    """The design for what is shown of one only: the base, unless it is hidden."""
    return (result.base if result.base in result.shown else result.shown[0]).position


def _types(result: StudyResult) -> list[ShipType]:
    return list(dict.fromkeys(design.vessel.ship_type for design in result.shown))


def rivals(result: StudyResult) -> Iterator[Block]:
    sheets = rival_sheets(result)
    if not sheets:
        yield _NOTHING_TO_COMPARE
        return
    yield Paragraph(f"Each design is weighed as an investment against the base design, {result.base.name}.")
    for sheet in sheets:
        yield from map(Listing, sheet.tables)
        yield from sheet.charts


def how_sure(result: StudyResult) -> Iterator[Block]:
    if not rivals_of(result):
        yield _NOTHING_TO_COMPARE
        return
    drawn = spread(result)
    sure, methods = UncertaintyCharts(drawn), MethodRankingCharts(rankings(drawn))
    yield Paragraph(f"The comparison is repeated with the uncertain inputs drawn from their ranges. {sure.verdict()}")
    yield from (Listing(sure.table()), sure.chance_chart(), Listing(sure.ranges_table()))
    yield from (Paragraph(methods.verdict()), Listing(methods.table()), Listing(methods.equal_speed_table()))


def emitted(result: StudyResult) -> Iterator[Block]:
    found = emissions(result, Priority.COST)
    yield Paragraph("The exhaust of the round trip at the speeds of least cost, and the yearly carbon intensity (CII).")
    yield from (Listing(exhaust_table(found)), Listing(cii_table(result)))
    if any(design.sails and found.of[design].eu_applies and found.of[design].in_scope_pct for design in result.shown):
        yield eu_chart(found)


def outlook(result: StudyResult) -> Iterator[Block]:
    found = evaluate_outlook(result.study)
    yield Paragraph(f"This scenario is of a whole fleet ({found.name}), not of the designs. {verdict(found)}")
    yield from (waterfall_chart(found), Listing(path_table(found)))
    yield cost_curve(found)
    if found.cautions:
        yield Listing(cautions_table(found.cautions))
