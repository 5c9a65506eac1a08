"""A year of a fleet as it is, with larger ships and at lower speeds, in units that suit its size."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from seamargin.analyses.common import CO2_INTENSITY, case_colour
from seamargin.charts.bars import grouped_bars, plain_bars, stacked_bars
from seamargin.charts.cells import decimals_for, over_pct, significant
from seamargin.charts.description import (
    INK,
    Axis,
    Chart,
    Column,
    Guide,
    Key,
    Line,
    Marker,
    Points,
    Series,
    Stroke,
    Table,
)
from seamargin.outlook.evaluate import OutlookResult
from seamargin.outlook.groups import imported_of, is_edited
from seamargin.outlook.steps import by_type, scale_step, speed_cases, speed_curve, with_total
from seamargin.outlook.year import Year, ratio
from seamargin.quantities import Q, Quantity
from seamargin.units import Array, Mask, mapped

ALL = "All"
_TOLD_APART = 8  # by the colours of cases
_LIMITS = "The work moves to the larger class's own voyages: no feeders, no dearer ports, no larger stocks."
_NOTE = (
    "Each class slows as far as its avoided CO₂ costs at most the limit, on average. "
    "The freight work is constant, and the cut is net of building the extra ships."
)


@dataclass(frozen=True)
class Unit:
    name: str
    size: float = 1.0

    def of(self, values: ArrayLike) -> Array:
        return np.asarray(values, dtype=float) / self.size

    def axis(self, label: str) -> Axis:
        return Axis(label, self.name)

    def words(self, value: float) -> str:
        return f"{significant(value / self.size)} {self.name}"

    def column(self, quantity: Quantity, values: ArrayLike, estimated: Mask | None = None, digits: int = 4) -> Column:
        """The largest value gets the digits."""
        shown = self.of(values)
        largest = float(np.abs(shown).max(initial=0, where=np.isfinite(shown)))
        return Column.of(quantity(unit=self.name, decimals=decimals_for(largest, digits)), shown, estimated=estimated)


@dataclass(frozen=True)
class Units:
    mass: Unit
    work: Unit
    money: Unit
    per_tonne: str
    per_work: str
    ship_decimals: int
    """In a small fleet, part of a ship matters."""

    @classmethod
    def of(cls, outlook: OutlookResult) -> "Units":
        currency, large = outlook.study.market.currency, outlook.path.first_year.year.total.co2_t >= 1e7
        money, work = ("bn", 1e9) if large else ("M", 1e6), "t·nm"
        return cls(
            mass=Unit("Mt", 1e6) if large else Unit("kt", 1e3),
            work=Unit(f"{money[0]} {work}", money[1]),
            money=Unit(f"{money[0]} {currency}", money[1]),
            per_tonne=f"{currency}/t",
            per_work=f"{currency}/1000 {work}",
            ship_decimals=int(outlook.path.first_year.year.total.ships < 1000),
        )


def fleet_words(outlook: OutlookResult) -> str:
    name = "imported" if imported_of(outlook.study) else "world"
    estimated = " (estimated)" * any(group.estimated for group in outlook.groups)
    return f"the {'edited ' * is_edited(outlook.study)}{name} fleet of {outlook.first_year}{estimated}"


def co2_words(outlook: OutlookResult) -> str:
    return f"CO₂ is from fuel{' and from building the ships' * outlook.study.market.count_building_co2}."


def type_names(outlook: OutlookResult) -> list[str]:
    return [group.name for group in outlook.path.first_year.classes.groups]


def estimated_types(outlook: OutlookResult) -> Mask:
    """For each type, and last for all."""
    marks = [group.estimated for group in outlook.path.first_year.classes.groups]
    return np.array([*marks, any(marks)])


def type_keys(outlook: OutlookResult, *, marked: bool = False) -> tuple[Key, ...]:
    """There are more types than colours, so the later ones are dashed."""
    return tuple(
        Key(name, case_colour(n), Stroke.SOLID if n < _TOLD_APART else Stroke.DASHED, Marker.OWN if marked else None)
        for n, name in enumerate(type_names(outlook))
    )


def classes_table(outlook: OutlookResult) -> Table:
    stage, marks = outlook.path.first_year, estimated_types(outlook)
    year = mapped(with_total(stage.year), lambda values: np.roll(values, 1))  # the total of so many rows goes on top
    return _table(
        outlook, Column.of(Q.ship_class, [ALL, *stage.classes.names]), year, marks[[-1, *stage.classes.group_of]]
    )


def types_table(outlook: OutlookResult) -> Table:
    names = Column.of(Q.ship_type, [*type_names(outlook), ALL])
    return _table(outlook, names, by_type(outlook.path.first_year), estimated_types(outlook))


def days_table(outlook: OutlookResult) -> Table:
    stage = outlook.path.first_year
    year, typed, marks = stage.year, stage.classes.typed, estimated_types(outlook)[stage.classes.group_of]
    days = _days(year) | {"In all": year.sea_days + year.port_days + year.slow_days}
    columns = (
        Column.of(Q.ship_class, stage.classes.names),
        Column.of(Q.cargo_voyages, typed["cargo_voyages"], estimated=marks),
        Column.of(Q.ballast_voyages, typed["ballast_voyages"], estimated=marks),
        *(
            Column.of(Q.ship_days.case(place, label), ratio(values, year.ships), estimated=marks)
            for place, (label, values) in enumerate(days.items())
        ),
        Column.of(Q.utilisation_pct, typed["utilisation_pct"], estimated=marks),
    )
    return Table(f"One ship's year in {fleet_words(outlook)}", columns, "Slow zones include waiting.")


def types_and_classes_table(outlook: OutlookResult) -> Table:
    """The three tables above as one: the whole fleet, each type, and then each class with one ship's days."""
    stage, marks, types = outlook.path.first_year, estimated_types(outlook), type_names(outlook)
    totals = mapped(by_type(stage), lambda values: np.roll(values, 1))
    year = Year(**{name: np.append(values, getattr(stage.year, name)) for name, values in vars(totals).items()})
    marks = marks[[-1, *range(len(types)), *stage.classes.group_of]]
    table = _table(outlook, Column.of(Q.ship_class("Type and class"), [ALL, *types, *stage.classes.names]), year, marks)
    days = (
        Column.of(Q.ship_days.case(place, label), ratio(values, year.ships), estimated=marks)
        for place, (label, values) in enumerate(_days(year).items())
    )
    return replace(table, columns=(*table.columns, *days), note=f"{table.note} Days are per ship.")


def _days(year: Year) -> dict[str, Array]:
    return {"At sea": year.sea_days, "In port": year.port_days, "Slow zones": year.slow_days}


def year_charts(outlook: OutlookResult) -> tuple[Chart, Chart]:
    units, year, names = Units.of(outlook), outlook.path.first_year.by_group, type_names(outlook)
    co2 = plain_bars(
        f"CO₂ in {outlook.first_year}", units.mass.axis("CO₂"), names, units.mass.of(year.co2_t), horizontal=True
    )
    parts = {"Ships": year.ship_cost, "Fuel": year.fuel_cost, "Cargo": year.cargo_cost, "Carbon": year.carbon_cost}
    shown = {name: units.money.of(values) for name, values in parts.items()}
    cost = stacked_bars("Cost at the market's prices", units.money.axis("Cost"), names, shown, horizontal=True)
    note = f"A year of {fleet_words(outlook)}. {co2_words(outlook)} Cargo is the interest on its value while on board."
    return replace(co2, note=note), replace(cost, note=note)


def _table(outlook: OutlookResult, names: Column, year: Year, marks: Mask) -> Table:
    units = Units.of(outlook)
    columns = (
        names,
        Column.of(Q.ships(decimals=0), np.asarray(year.ships)),
        units.work.column(Q.work_tnm, year.work_tnm, marks, 5),
        units.mass.column(Q.fleet_fuel_t, year.fuel_t, marks),
        units.mass.column(Q.fleet_co2_t, year.co2_t, marks),
        units.money.column(Q.fleet_cost, year.cost, marks),
        Column.of(Q.co2_g_per_tnm("Intensity", decimals=1), year.co2_g_per_tnm, estimated=marks),
        Column.of(
            Q.cost_per_1000_tnm("Unit cost", unit=units.per_work, decimals=2), year.cost_per_1000_tnm, estimated=marks
        ),
    )
    note = (
        f"{co2_words(outlook)} Cost is that of ships, fuel, carbon and interest on the cargo, at the market's prices."
    )
    return Table(f"A year of {fleet_words(outlook)}, by {names.label.lower()}", columns, note)


def size_charts(outlook: OutlookResult) -> tuple[Chart, Chart]:
    stage = outlook.path.first_year
    classes, deadweight_t = stage.classes, stage.classes.typed["deadweight_t"]
    keys = type_keys(outlook, marked=True)

    def chart(title: str, axis: Axis, values: Array) -> Chart:
        series: list[Series] = []
        order, names = np.argsort(deadweight_t, kind="stable"), np.array(classes.names)
        for position, key in enumerate(keys):
            own = order[(classes.group_of[order] == position) & (values[order] > 0)]
            drawn: dict[str, Any] = {"name": key.label, "x": deadweight_t[own], "y": values[own], "colour": key.colour}
            series.append(Line(**drawn, stroke=key.stroke or Stroke.SOLID))
            series.append(Points(**drawn, names=names[own]))
        return Chart(
            title=title,
            x=Axis("Deadweight", "t", logarithmic=True),
            y=replace(axis, logarithmic=True),
            series=tuple(series),
            design_keys=keys,
            note=f"Each marker is a class of {fleet_words(outlook)}, on its own voyages. {co2_words(outlook)}",
        )

    return (
        chart("CO₂ per tonne-mile against size", Axis("CO₂", CO2_INTENSITY), stage.year.co2_g_per_tnm),
        chart(
            "Cost per tonne-mile against size", Axis("Cost", Units.of(outlook).per_work), stage.year.cost_per_1000_tnm
        ),
    )


def replacement_charts(outlook: OutlookResult) -> tuple[Chart, Chart]:
    step, names = scale_step(outlook.path, outlook.study), type_names(outlook)
    ships = {"Today": step.before.ships[:-1], "With larger ships": step.after.ships[:-1]}
    axis = Axis("Abatement cost", Units.of(outlook).per_tonne)
    note = f"For the same freight work. Below zero, money is saved too; without a bar, no CO₂ is avoided. {_LIMITS}"
    return (
        replace(grouped_bars("Ships needed", Axis("Ships"), names, ships, horizontal=True), note=note),
        replace(
            plain_bars("Cost of the CO₂ avoided", axis, names, step.abatement_cost[:-1], horizontal=True), note=note
        ),
    )


def scale_table(outlook: OutlookResult) -> Table:
    units, step, marks = Units.of(outlook), scale_step(outlook.path, outlook.study), estimated_types(outlook)
    before, after = step
    columns = (
        Column.of(Q.ship_type, [*type_names(outlook), ALL]),
        Column.of(Q.replaced_pct, [*(group.replaced_pct for group in outlook.path.first_year.classes.groups), None]),
        Column.of(Q.ships_today, before.ships),
        Column.of(Q.ships_after(decimals=units.ship_decimals), after.ships, estimated=marks),
        Column.of(Q.size_today_dwt, ratio(before.deadweight_t, before.ships)),
        Column.of(Q.size_after_dwt, ratio(after.deadweight_t, after.ships), estimated=marks),
        units.mass.column(Q.avoided_co2_t, step.avoided_t, marks),
        Column.of(Q.cut_pct, step.cut_pct, estimated=marks),
        Column.of(Q.abatement_cost_per_t("Abatement", unit=units.per_tonne), step.abatement_cost, estimated=marks),
    )
    return Table(f"Larger ships in {fleet_words(outlook)}", columns, f"{_LIMITS} {co2_words(outlook)}")


def speed_charts(outlook: OutlookResult) -> tuple[Chart, Chart]:
    costs, (step, _) = speed_curve(outlook.path, outlook.study)

    def chart(title: str, label: str, values: Array) -> Chart:
        types = (
            Line(name=key.label, x=costs, y=values[:, n], colour=key.colour, stroke=key.stroke or Stroke.SOLID)
            for n, key in enumerate(type_keys(outlook))
        )
        return Chart(
            title=title,
            x=Axis("Abatement cost limit", Units.of(outlook).per_tonne, 0, float(costs[-1])),
            y=Axis(label, "%", low=0),
            series=(*types, Line(name=ALL, x=costs, y=values[:, -1], colour=INK, label=ALL)),
            guides=(Guide("Chosen limit", outlook.study.outlook.speed_abatement_cost, vertical=True),),
            design_keys=type_keys(outlook),
            note=f"For {fleet_words(outlook)}. {_NOTE}",
        )

    extra_pct = over_pct(step.after.ships, step.before.ships)
    return chart("Cut in CO₂ by lower speeds", "Cut", step.cut_pct), chart("Extra ships needed", "Extra", extra_pct)


def speeds_table(outlook: OutlookResult, position: int = -1) -> Table:
    """Of one type, or else of all."""
    units, (names, (step, speed_kn)) = Units.of(outlook), speed_cases(outlook.path, outlook.study)
    before, after = step
    marks = np.full(len(names), estimated_types(outlook)[position])
    columns = (
        Column.of(Q.case, names),
        Column.of(Q.mean_speed_kn("Speed"), speed_kn[:, position], estimated=marks),
        Column.of(
            Q.extra_ships(decimals=units.ship_decimals), (after.ships - before.ships)[:, position], estimated=marks
        ),
        units.mass.column(Q.fleet_co2_t.case("fuel", "From fuel"), after.fuel_co2_t[:, position], marks),
        units.mass.column(
            Q.building_extra_co2_t("Newbuilding"), (after.building_co2_t - before.building_co2_t)[:, position], marks, 3
        ),
        units.mass.column(Q.avoided_co2_t, step.avoided_t[:, position], marks),
        Column.of(Q.cut_pct, step.cut_pct[:, position], estimated=marks),
        Column.of(
            Q.abatement_cost_per_t("Mean cost", unit=units.per_tonne), step.abatement_cost[:, position], estimated=marks
        ),
    )
    which = [*type_names(outlook), "all types"][position]
    return Table(f"Lower speeds in {fleet_words(outlook)}: {which}", columns, f"Masses are CO₂ in a year. {_NOTE}")


def speed_cuts_table(outlook: OutlookResult) -> Table:
    names, (step, _) = speed_cases(outlook.path, outlook.study)
    marks = estimated_types(outlook)
    cuts = (Column.of(Q.cut_pct.case(n, name), step.cut_pct[n], estimated=marks) for n, name in enumerate(names) if n)
    return Table("Cut in CO₂ by type", (Column.of(Q.ship_type, [*type_names(outlook), ALL]), *cuts), _NOTE)
