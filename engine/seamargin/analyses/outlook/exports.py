"""The outlook as plain data and in a workbook."""

from collections.abc import Iterator
from dataclasses import replace
from math import isclose
from typing import Any

from seamargin.analyses.analysis import Analysis, ChartsLook, TableLook, Workings, filled, fixed_option
from seamargin.analyses.basis import cautions_table
from seamargin.analyses.common import unit_in
from seamargin.analyses.outlook.air_and_sea import AIR_AND_SEA_LOOKS, air_and_sea_data, air_and_sea_sheets, is_asked_for
from seamargin.analyses.outlook.cells import MARKET_FIELDS, ClassRows, Rows, TypeRows
from seamargin.analyses.outlook.path import (
    cost_curve,
    costs_table,
    path_table,
    split_chart,
    split_table,
    verdict,
    waterfall_chart,
)
from seamargin.analyses.outlook.year import (
    classes_table,
    days_table,
    fleet_words,
    replacement_charts,
    scale_table,
    size_charts,
    speed_charts,
    speed_cuts_table,
    speeds_table,
    types_and_classes_table,
    types_table,
    year_charts,
)
from seamargin.charts.blocks import Block, Listing, Paragraph
from seamargin.charts.cells import typed_cell
from seamargin.charts.description import Column, Table
from seamargin.charts.sheet import Sheet
from seamargin.inputs.errors import Code
from seamargin.inputs.market import Market
from seamargin.inputs.outlook import Outlook
from seamargin.inputs.record import declared_fields
from seamargin.inputs.study import Study
from seamargin.inputs.tender import ReportSection
from seamargin.outlook.air_and_sea import compare_modes
from seamargin.outlook.evaluate import OutlookResult, evaluate_outlook
from seamargin.quantities import Q, Quantity
from seamargin.version import __version__

_PATH = Sheet("Outlook", holds="A whole fleet's CO₂, as usual and with each measure")
_YEAR = Sheet("Fleet year", filters=False, holds="That fleet's work, fuel, CO₂ and cost in a year, by type")
_CLASSES = Sheet("Fleet classes", holds="The same year by class, and one ship's days")
_SCALE = Sheet("Larger ships", filters=False, holds="What replacing smaller ships by larger ones avoids")
_SPEEDS = Sheet("Lower speeds", holds="What slowing the whole fleet avoids")
_SHOW = fixed_option("Show", {False: "CO₂", True: "Abatement cost"})
_EXPORTED = (
    ChartsLook(
        "path_charts", None, lambda each: [waterfall_chart(each), split_chart(each), cost_curve(each)], sheet=_PATH
    ),
    TableLook("path", None, path_table, sheet=_PATH),
    TableLook("split", None, split_table, sheet=_PATH),
    TableLook("costs", None, costs_table, sheet=_PATH),
    TableLook("classes", None, classes_table, sheet=_CLASSES),
    TableLook("types", None, types_table, sheet=_YEAR),
    TableLook("days", None, days_table, sheet=_CLASSES),
    ChartsLook("year_charts", None, year_charts, sheet=_YEAR),
    ChartsLook("size_charts", None, size_charts, sheet=_SCALE),
    ChartsLook("replacement_charts", None, replacement_charts, sheet=_SCALE),
    TableLook("scale", None, scale_table, sheet=_SCALE),
    ChartsLook("speed_charts", None, speed_charts, sheet=_SPEEDS),
    TableLook("speeds", None, speeds_table, sheet=_SPEEDS),
    TableLook("speed_cuts", None, speed_cuts_table, sheet=_SPEEDS),
)
PATH_LOOKS = (
    ChartsLook("waterfall", "Outlook", lambda outlook: [waterfall_chart(outlook)], columns=1, height=5, noted=False),
    TableLook("path", "Outlook", path_table, height=4),
)
TYPE_LOOKS = (
    ChartsLook(
        "type_chart",
        "By type",
        lambda each, cost: [(cost_curve if cost else split_chart)(each)],
        [_SHOW],
        columns=1,
        height=3,
    ),
    TableLook("by_type", "By type", lambda each, cost: (costs_table if cost else split_table)(each), [_SHOW], height=4),
)
YEAR_LOOKS = (
    ChartsLook("year_charts", "Base year", year_charts, noted=False, height=4),
    TableLook("classes", "Base year", types_and_classes_table, titled=True, height=5),
)
SCALE_LOOKS = (
    ChartsLook("size_charts", "Ship size", size_charts, noted=False, height=3),
    TableLook("scale", "Ship size", scale_table, titled=True, height=4),
)
SPEEDS_TABLE = TableLook("speeds", "Fleet speed", speeds_table, titled=True, height=2)
SPEED_LOOKS = (ChartsLook("speed_charts", "Fleet speed", speed_charts, noted=False, height=3), SPEEDS_TABLE)
_ABOUT_THE_FILE = (Code.SHIPS_PER_ROW, Code.EDITS_UNUSED)


def outlook_data(outlook: OutlookResult) -> dict[str, Any]:
    """Tonnes, tonne-miles and the currency, in a year."""
    study = outlook.study
    return {
        "version": __version__,
        "title": study.title,
        "currency": study.market.currency,
        "fleet": outlook.name,
        "estimated": any(group.estimated for group in outlook.groups),
        **outlook.by_key(),
        "air_and_sea": air_and_sea_data(study),
        "cautions": [
            {"code": caution.code.value, "message": caution.text, "serious": caution.serious}
            for caution in outlook.cautions
        ],
    }


def outlook_sheets(outlook: OutlookResult, *, air_and_sea: bool = True) -> list[Sheet]:
    each_type = (speeds_table(outlook, position) for position in range(len(outlook.groups)))
    return [
        *filled([_PATH, _YEAR], ((look.sheet, look.make(outlook)) for look in _EXPORTED if look.sheet)),
        Sheet("Lower speeds by type", tuple(each_type), filters=False, holds="The same for each ship type"),
        *(air_and_sea_sheets(compare_modes(outlook.study)) if air_and_sea else ()),
        Sheet("Outlook inputs", (_inputs_table(outlook),), filters=False, holds="The assumptions of the outlook"),
        Sheet("Type inputs", (_rows_table(outlook, TypeRows()),), holds="The outlook's figures for each ship type"),
        Sheet("Class inputs", (_rows_table(outlook, ClassRows()),), holds="The outlook's figures for each class"),
        Sheet(
            "Outlook cautions", (cautions_table(outlook.cautions),), filters=False, holds="Reasons to doubt the outlook"
        ),
    ]


def _inputs_table(outlook: OutlookResult) -> Table:
    study, own = outlook.study, declared_fields(Outlook)
    standing = vars(study.outlook) | {"source": outlook.name, "first_year": outlook.first_year}
    entries = [(field, standing[name]) for name, field in own.items() if name != "groups_from"]
    entries += [(declared_fields(Market)[name], getattr(study.market, name)) for name in MARKET_FIELDS]
    order = ", ".join(measure.label for measure in study.outlook.measures) or "none"
    columns = (
        Column.of(Q.input, [*(field.label for field, _ in entries), "Measures"]),
        Column.of(Q.value, [*(typed_cell(value) for _, value in entries), order]),
        Column.of(Q.unit, [*(unit_in(study, getattr(field, "unit", "")) for field, _ in entries), ""]),
        Column.of(Q.meaning, [*(field.help for field, _ in entries), "In the order in which they apply."]),
    )
    return Table("Assumptions of the outlook", columns, f"Seamargin {__version__}.")


def _rows_table(outlook: OutlookResult, kind: Rows) -> Table:
    rows, estimated = kind.of(outlook.groups), {group.name for group in outlook.groups if group.estimated}
    columns = (
        Column.of(
            Quantity.of(name, field)(decimals=None),
            [typed_cell(row[name]) for row in rows],
            estimated=[row["name"] in estimated and name in kind.borrowed for row in rows],
        )
        for name, field in kind.fields.items()
    )
    return Table(f"Each {kind.noun}: {outlook.name}", tuple(columns))


def for_client(outlook: OutlookResult) -> OutlookResult:
    """Without the name and the columns of the office's file, unless the tender shows them. No ship is ever named."""
    if outlook.study.tender.show_internal_factors:
        return outlook
    cautions = tuple(caution for caution in outlook.cautions if caution.code not in _ABOUT_THE_FILE)
    return replace(outlook, name=fleet_words(outlook), cautions=cautions)


def _report(workings: Workings) -> Iterator[Block]:
    outlook = for_client(workings.of(OUTLOOK))
    yield Paragraph(f"This scenario is of a whole fleet, not of the designs: {outlook.name}. {verdict(outlook)}")
    yield from (waterfall_chart(outlook), Listing(path_table(outlook)))
    yield cost_curve(outlook)
    if outlook.cautions:
        yield Listing(cautions_table(outlook.cautions, advise=False))


def _is_set(study: Study) -> bool:
    """A change of currency sets nothing."""
    usual, cost = Outlook(), study.outlook.speed_abatement_cost
    usual_cost = any(
        isclose(cost, rate * usual.speed_abatement_cost, rel_tol=1e-6) for rate in (1, study.market.per_usd)
    )
    return not usual_cost or study.outlook != usual.replace(speed_abatement_cost=cost)


OUTLOOK = Analysis(
    key="outlook",
    title="Outlook",
    compute=lambda workings: evaluate_outlook(workings.study),
    applies=lambda result: _is_set(result.study),
    sheets=lambda outlook: outlook_sheets(outlook, air_and_sea=is_asked_for(outlook.study)),
    section=ReportSection.OUTLOOK,
    report=_report,
)
AIR_AND_SEA = Analysis(
    key="air_and_sea",
    title="Air and sea",
    compute=lambda workings: compare_modes(workings.study),
    # An outlook that is set brings these sheets itself.
    applies=lambda result: is_asked_for(result.study) and not _is_set(result.study),
    asked_for=is_asked_for,
    looks=AIR_AND_SEA_LOOKS,
)
ANALYSES = (OUTLOOK, AIR_AND_SEA)
