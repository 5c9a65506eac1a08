"""The outlook as plain data and in a workbook."""

from dataclasses import fields
from math import isclose
from operator import itemgetter
from typing import Any

from seamargin.analyses.basis import cautions_table
from seamargin.analyses.common import unit_in
from seamargin.analyses.outlook.air_and_sea import air_and_sea_data, air_and_sea_sheets
from seamargin.analyses.outlook.cells import MARKET_FIELDS, ClassRows, Rows, TypeRows
from seamargin.analyses.outlook.path import (
    cost_curve,
    costs_table,
    path_table,
    split_chart,
    split_table,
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
    type_names,
    types_table,
    year_charts,
)
from seamargin.charts.cells import typed_cell
from seamargin.charts.description import Column, Table
from seamargin.charts.sheet import Sheet
from seamargin.inputs.air_and_sea import AirAndSea
from seamargin.inputs.fields import Number
from seamargin.inputs.market import Market
from seamargin.inputs.outlook import Outlook
from seamargin.inputs.record import declared_fields
from seamargin.inputs.study import Study
from seamargin.outlook.evaluate import OutlookResult, evaluate_outlook
from seamargin.outlook.steps import Step, by_type, scale_step, speed_cases, steps_of
from seamargin.outlook.year import Year
from seamargin.units import mapped
from seamargin.version import __version__

_YEAR = (*(each.name for each in fields(Year)), "cost")


def outlook_data(outlook: OutlookResult) -> dict[str, Any]:
    """Tonnes, tonne-miles and the currency, in a year."""
    path, study, names = outlook.path, outlook.study, type_names(outlook)

    def split(values: dict[str, Any]) -> dict[str, Any]:
        types = [{"name": name} | {key: each[n] for key, each in values.items()} for n, name in enumerate(names)]
        return {"total": {key: each[-1] for key, each in values.items()}, "types": types}

    cases, (slowed, speed_kn) = speed_cases(path, study)
    speeds = (Step(slowed.before, mapped(slowed.after, itemgetter(n))) for n in range(len(cases)))
    classes = zip(path.first_year.classes.names, *_year(path.first_year.year).values(), strict=True)
    return {
        "version": __version__,
        "title": study.title,
        "currency": study.market.currency,
        "fleet": outlook.name,
        "estimated": any(group.estimated for group in outlook.groups),
        "first_year": {"year": outlook.first_year}
        | split(_year(by_type(path.first_year)))
        | {"classes": [dict(zip(("name", *_YEAR), each, strict=True)) for each in classes]},
        "as_usual": {"year": study.outlook.last_year} | split(_year(by_type(path.as_usual))),
        "measures": [{"measure": measure.value} | split(_step(step)) for measure, step in steps_of(path).items()],
        "left_co2_t": path.last.year.total.co2_t,
        "target_co2_t": path.target_co2_t,
        "scale": split(_step(scale_step(path, study))),
        "speeds": [
            {"case": case} | split(_step(step) | {"speed_kn": knots})
            for case, step, knots in zip(cases, speeds, speed_kn, strict=True)
        ],
        "air_and_sea": air_and_sea_data(study),
        "cautions": [{"message": caution.message, "serious": caution.serious} for caution in outlook.cautions],
    }


def _year(year: Year) -> dict[str, Any]:
    return {name: getattr(year, name) for name in _YEAR}


def _step(step: Step) -> dict[str, Any]:
    return _year(step.after) | {"avoided_co2_t": step.avoided_t, "abatement_cost_per_t": step.abatement_cost}


def outlook_sheets(outlook: OutlookResult) -> list[Sheet]:
    each_type = (speeds_table(outlook, position) for position in range(len(outlook.groups)))
    return [
        Sheet(
            "Outlook",
            (path_table(outlook), split_table(outlook), costs_table(outlook)),
            (waterfall_chart(outlook), split_chart(outlook), cost_curve(outlook)),
        ),
        Sheet("Fleet year", (types_table(outlook),), year_charts(outlook), filters=False),
        Sheet("Fleet classes", (classes_table(outlook), days_table(outlook))),
        Sheet(
            "Larger ships",
            (scale_table(outlook),),
            (*size_charts(outlook), *replacement_charts(outlook)),
            filters=False,
        ),
        Sheet("Lower speeds", (speeds_table(outlook), speed_cuts_table(outlook)), speed_charts(outlook)),
        Sheet("Lower speeds by type", tuple(each_type), filters=False),
        *air_and_sea_sheets(outlook.study),
        Sheet("Outlook inputs", (_inputs_table(outlook),), filters=False),
        Sheet("Type inputs", (_rows_table(outlook, TypeRows()),)),
        Sheet("Class inputs", (_rows_table(outlook, ClassRows()),)),
        Sheet("Outlook cautions", (cautions_table(outlook.cautions),), filters=False),
    ]


def touched_outlook_sheets(study: Study) -> list[Sheet]:
    """For the study's own workbook: only what the study has set. A change of currency sets nothing."""
    usual, cost = Outlook(), study.outlook.speed_abatement_cost
    usual_cost = any(
        isclose(cost, rate * usual.speed_abatement_cost, rel_tol=1e-6) for rate in (1, study.market.per_usd)
    )
    if not usual_cost or study.outlook != usual.replace(speed_abatement_cost=cost):
        return outlook_sheets(evaluate_outlook(study))
    return [] if study.air_and_sea == AirAndSea() else air_and_sea_sheets(study)


def _inputs_table(outlook: OutlookResult) -> Table:
    study, own = outlook.study, declared_fields(Outlook)
    standing = vars(study.outlook) | {"source": outlook.name, "first_year": outlook.first_year}
    entries = [(field, standing[name]) for name, field in own.items() if name != "groups_from"]
    entries += [(declared_fields(Market)[name], getattr(study.market, name)) for name in MARKET_FIELDS]
    order = ", ".join(measure.label for measure in study.outlook.measures) or "none"
    columns = (
        Column("Input", [*(field.label for field, _ in entries), "Measures"]),
        Column("Value", [*(typed_cell(value) for _, value in entries), order]),
        Column("Unit", [*(unit_in(study, getattr(field, "unit", "")) for field, _ in entries), ""]),
        Column("Meaning", [*(field.help for field, _ in entries), "In the order in which they apply."]),
    )
    return Table("Assumptions of the outlook", columns, f"Seamargin {__version__}.")


def _rows_table(outlook: OutlookResult, kind: Rows) -> Table:
    rows, estimated = kind.of(outlook.groups), {group.name for group in outlook.groups if group.estimated}
    columns = (
        Column(
            field.label,
            [typed_cell(row[name]) for row in rows],
            field.unit if isinstance(field, Number) else "",
            estimated=[row["name"] in estimated and name in kind.borrowed for row in rows],
        )
        for name, field in kind.fields.items()
    )
    return Table(f"Each {kind.noun}: {outlook.name}", tuple(columns))
