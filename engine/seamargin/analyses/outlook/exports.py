"""The outlook as plain data and in a workbook."""

from collections.abc import Iterator
from functools import partial
from math import isclose
from typing import Any

from seamargin.analyses.analysis import Analysis, ChartsLook, TableLook, Workings, filled
from seamargin.analyses.basis import cautions_table
from seamargin.analyses.common import unit_in
from seamargin.analyses.outlook.air_and_sea import AIR_AND_SEA_LOOKS, air_and_sea_data, air_and_sea_sheets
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
    replacement_charts,
    scale_table,
    size_charts,
    speed_charts,
    speed_cuts_table,
    speeds_table,
    types_table,
    year_charts,
)
from seamargin.charts.blocks import Block, Listing, Paragraph
from seamargin.charts.cells import typed_cell
from seamargin.charts.description import Column, Table
from seamargin.charts.sheet import Sheet
from seamargin.inputs.air_and_sea import AirAndSea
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
_table = partial(TableLook, titled=True)
PATH_LOOKS = (
    ChartsLook("waterfall", "Waterfall", lambda outlook: [waterfall_chart(outlook)], sheet=_PATH),
    ChartsLook("split_chart", "By type", lambda outlook: [split_chart(outlook)], sheet=_PATH),
    ChartsLook("cost_curve", "Cost curve", lambda outlook: [cost_curve(outlook)], sheet=_PATH),
    _table("path", "Table", path_table, sheet=_PATH),
    _table("split", "CO₂ by type", split_table, sheet=_PATH),
    _table("costs", "Cost by type", costs_table, sheet=_PATH),
)
YEAR_LOOKS = (
    _table("classes", "By class", classes_table, sheet=_CLASSES),
    _table("types", "By type", types_table, sheet=_YEAR),
    _table("days", "Days", days_table, sheet=_CLASSES),
    ChartsLook("year_charts", "Charts", year_charts, sheet=_YEAR),
)
SCALE_LOOKS = (
    ChartsLook("size_charts", "Against size", size_charts, sheet=_SCALE),
    ChartsLook("replacement_charts", "Ships and cost", replacement_charts, sheet=_SCALE),
    _table("scale", "Table", scale_table, sheet=_SCALE),
)
SPEEDS_TABLE = _table("speeds", "Table", speeds_table, sheet=_SPEEDS)
SPEED_LOOKS = (
    ChartsLook("speed_charts", "Curves", speed_charts, sheet=_SPEEDS),
    SPEEDS_TABLE,
    _table("speed_cuts", "Cut by type", speed_cuts_table, sheet=_SPEEDS),
)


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


def outlook_sheets(outlook: OutlookResult) -> list[Sheet]:
    each_type = (speeds_table(outlook, position) for position in range(len(outlook.groups)))
    looks = (*PATH_LOOKS, *YEAR_LOOKS, *SCALE_LOOKS, *SPEED_LOOKS)
    return [
        *filled([_PATH, _YEAR], ((look.sheet, look.make(outlook)) for look in looks if look.sheet)),
        Sheet("Lower speeds by type", tuple(each_type), filters=False, holds="The same for each ship type"),
        *air_and_sea_sheets(compare_modes(outlook.study)),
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


def _report(workings: Workings) -> Iterator[Block]:
    outlook = workings.of(OUTLOOK)
    yield Paragraph(f"This scenario is of a whole fleet ({outlook.name}), not of the designs. {verdict(outlook)}")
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
    sheets=outlook_sheets,
    section=ReportSection.OUTLOOK,
    report=_report,
)
AIR_AND_SEA = Analysis(
    key="air_and_sea",
    title="Air and sea",
    compute=lambda workings: compare_modes(workings.study),
    # An outlook that is set brings these sheets itself.
    applies=lambda result: result.study.air_and_sea != AirAndSea() and not _is_set(result.study),
    looks=AIR_AND_SEA_LOOKS,
)
ANALYSES = (OUTLOOK, AIR_AND_SEA)
