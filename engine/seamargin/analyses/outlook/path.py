"""From business as usual through the measures: the waterfall, the split by type and the cost curve."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from seamargin.analyses.outlook.year import ALL, Unit, Units, co2_words, estimated_types, fleet_words, type_names
from seamargin.analyses.powering.summary import Headline
from seamargin.charts.bars import stacked_bars, stepped_bars, waterfall
from seamargin.charts.cells import decimals_for, fixed, over_pct, rounded
from seamargin.charts.description import Axis, Bars, Chart, Colour, Column, Guide, Key, Palette, Table
from seamargin.inputs.outlook import Measure
from seamargin.outlook.evaluate import OutlookResult
from seamargin.outlook.steps import Step, by_type, steps_of
from seamargin.outlook.year import Year, ratio
from seamargin.quantities import Q

_LEFT = "Remaining"
_GREY = Colour(Palette.NEUTRAL, 2)
_COLOURS = {_LEFT: _GREY} | {each.label: Colour(Palette.PART, n) for n, each in enumerate(Measure)}
_SLIVER = 0.005
"""Of all that is avoided. A narrower step does not set the cost curve's axis."""


def whole_step(outlook: OutlookResult) -> Step:
    return Step(by_type(outlook.path.as_usual), by_type(outlook.path.last))


def outlook_headlines(found: OutlookResult) -> tuple[Headline, ...]:
    units, whole, first = Units.of(found), whole_step(found), found.path.first_year.year.total
    outlook, target_t, left_t = found.study.outlook, found.path.target_co2_t, float(whole.after.co2_t[-1])
    year, estimated, mass = outlook.last_year, bool(estimated_types(found)[-1]), units.mass

    def card(label: str, value: float, unit: Unit, foot: str, help_: str) -> Headline:
        shown = float(unit.of(value))
        return Headline(label, shown, unit.name, decimals_for(shown), help_, None, foot, estimated=estimated)

    def change(co2_t: float) -> str:
        return f"{fixed(float(over_pct(co2_t, first.co2_t)), 0, signed=True)} % vs {found.first_year}"

    usual_t, cost = float(whole.before.co2_t[-1]), float(whole.abatement_cost[-1])
    gap = card("Against target", left_t - target_t, mass, "missed" if left_t > target_t else "met", verdict(found))
    return (
        card(f"CO₂ in {found.first_year}", float(first.co2_t), mass, f"{first.ships:,.0f} ships", co2_words(found)),
        card(f"{year} as usual", usual_t, mass, change(usual_t), "The grown freight work, done by today's ships."),
        card("With measures", left_t, mass, change(left_t), "What the ticked measures leave."),
        card("Target", target_t, mass, change(target_t), "The cut that is asked of the first year's CO₂."),
        replace(gap, is_deviation=True),
        card("Abatement cost", cost, Unit(units.per_tonne), "all measures", "Negative if money is saved too."),
    )


def verdict(outlook: OutlookResult) -> str:
    mass, whole, target_t = Units.of(outlook).mass, whole_step(outlook), outlook.path.target_co2_t
    usual_t, left_t = float(whole.before.co2_t[-1]), float(whole.after.co2_t[-1])
    outcome = "misses the target of {} by {}" if left_t > target_t else "meets the target of {} with {} to spare"
    return (
        f"In {outlook.study.outlook.last_year} the measures leave {mass.words(left_t)} of {mass.words(usual_t)}, which "
        f"{outcome.format(mass.words(target_t), mass.words(abs(left_t - target_t)))}."
    )


def waterfall_chart(outlook: OutlookResult) -> Chart:
    mass, path, year = Units.of(outlook).mass, outlook.path, outlook.study.outlook.last_year
    first, usual = (float(mass.of(stage.year.total.co2_t)) for stage in (path.first_year, path.as_usual))
    cuts = [(measure.label, -float(mass.of(step.avoided_t[-1]))) for measure, step in steps_of(path).items()]
    steps = [("Growth", usual - first), (f"{year} as usual", None), *cuts]
    title = f"CO₂ to {year}, from {fleet_words(outlook)}"
    chart = waterfall(
        title, mass.axis("CO₂ in a year"), (str(outlook.first_year), first), steps, f"{year} with measures"
    )
    series = []
    for bars in chart.series:
        assert isinstance(bars, Bars) and bars.labels is not None and bars.connected is not None
        for n, place in enumerate(bars.x):  # one series a bar, so that a measure has its colour in every chart
            name, one = chart.x.categories[round(place)], slice(n, n + 1)
            colour = _COLOURS.get(name, Colour(Palette.NEUTRAL, 3) if name == "Growth" else _GREY)
            own = replace(bars, name=name, colour=colour, x=bars.x[one], y=bars.y[one], base=bars.bases[one])
            series.append(replace(own, labels=bars.labels[one], connected=bars.connected[one]))
    target = Guide(f"Target {mass.words(path.target_co2_t)}", float(mass.of(path.target_co2_t)))
    note = f"{verdict(outlook)} Each measure acts on what the one before left, so its share depends on the order."
    return replace(chart, series=tuple(series), guides=(target,), note=f"{note} {co2_words(outlook)}")


def split_chart(outlook: OutlookResult) -> Chart:
    mass, year = Units.of(outlook).mass, outlook.study.outlook.last_year
    parts = {_LEFT: mass.of(whole_step(outlook).after.co2_t[:-1])}
    parts |= {measure.label: mass.of(step.avoided_t[:-1]) for measure, step in reversed(steps_of(outlook.path).items())}
    chart = stacked_bars(
        f"CO₂ in {year} by type", mass.axis("CO₂ in a year"), type_names(outlook), parts, horizontal=True
    )
    note = "A whole bar is business as usual: what is left, and what each measure avoids. CO₂ that one adds is below 0."
    return replace(in_colours(chart, _COLOURS), note=note)


def cost_curve(outlook: OutlookResult) -> Chart:
    units, steps, types = Units.of(outlook), steps_of(outlook.path), type_names(outlook)
    groups = [measure.label for measure in steps for _ in types]
    names = [f"{measure.label}: {name}" for measure in steps for name in types]
    avoided_t, costs, extra = (
        np.array([getattr(step, name)[:-1] for step in steps.values()]).ravel()
        for name in ("avoided_t", "abatement_cost", "extra_cost")
    )
    drawn, y = np.isfinite(costs), Axis("Abatement cost", units.per_tonne)
    note = "Each bar is one measure on one type, after the measures before it. Below zero it saves money."
    wide = costs[drawn & (avoided_t >= _SLIVER * avoided_t[drawn].sum())]
    if len(wide) and np.abs(costs[drawn]).max() > 2 * (reach := float(np.abs(wide).max())):
        y = replace(y, low=min(float(wide.min()), 0) - 0.2 * reach, high=max(float(wide.max()), 0) + 0.2 * reach)
        note += " Very narrow bars run off the axis."
    if (idle := ~drawn & ((np.abs(extra) > 1) | (avoided_t < -1))).any():
        added, cost = units.mass.words(-float(avoided_t[idle].sum())), units.money.words(float(extra[idle].sum()))
        note += f" Not drawn: {idle.sum()} that avoid no CO₂, which together add {added} and cost {cost}."
    x = units.mass.axis("CO₂ avoided in a year")
    title = f"Marginal abatement cost in {outlook.study.outlook.last_year}"
    # Rounded, so that bars of equal cost stand in the order of the types and not in that of their rounding errors.
    heights = np.array([rounded(cost, 9) for cost in costs])
    chart = in_colours(stepped_bars(title, x, y, names, units.mass.of(avoided_t), heights, groups), _COLOURS)
    # What other steps add has to be avoided as well.
    needed = float(
        units.mass.of(outlook.path.as_usual.year.total.co2_t - outlook.path.target_co2_t - avoided_t[~drawn].sum())
    )
    if needed <= 0 or not drawn.any():
        return replace(chart, note=note if drawn.any() else "No ticked measure avoids CO₂.")
    x = replace(x, low=0, high=1.03 * max(needed, float(units.mass.of(avoided_t[drawn].sum()))))
    return replace(chart, x=x, guides=(Guide("Needed for the target", needed, vertical=True),), note=note)


def path_table(outlook: OutlookResult) -> Table:
    units, steps, year = Units.of(outlook), steps_of(outlook.path), outlook.study.outlook.last_year
    whole = whole_step(outlook)
    years: list[Year] = [by_type(outlook.path.first_year), whole.before, *(step.after for step in steps.values())]
    names = [str(outlook.first_year), f"{year} as usual", *(measure.label for measure in steps), "All measures"]
    marks = np.full(len(names), estimated_types(outlook)[-1])

    def state(name: str) -> list[float]:
        return [getattr(each, name)[-1] for each in (*years, whole.after)]

    def change(name: str) -> list[float]:
        return [np.nan, np.nan, *(getattr(step, name)[-1] for step in (*steps.values(), whole))]

    columns = (
        Column.of(Q.step, names),
        units.work.column(Q.work_tnm, state("work_tnm"), marks),
        Column.of(Q.ships(decimals=units.ship_decimals), state("ships")),
        units.mass.column(Q.fleet_co2_t, state("co2_t"), marks),
        units.mass.column(Q.avoided_co2_t, change("avoided_t"), marks),
        Column.of(Q.cut_pct, change("cut_pct"), estimated=marks),
        units.money.column(Q.fleet_cost, state("cost"), marks),
        Column.of(Q.abatement_cost_per_t("Abatement", unit=units.per_tonne), change("abatement_cost"), estimated=marks),
    )
    note = f"{verdict(outlook)} A cut is of what the step before left. {co2_words(outlook)}"
    return Table(f"To {year}, from {fleet_words(outlook)}", columns, note)


def split_table(outlook: OutlookResult) -> Table:
    mass, whole, first = Units.of(outlook).mass, whole_step(outlook), by_type(outlook.path.first_year)
    marks = estimated_types(outlook)
    columns = (
        Column.of(Q.ship_type, [*type_names(outlook), ALL]),
        Column.of(Q.growth, ratio(whole.before.work_tnm, first.work_tnm)),
        mass.column(Q.fleet_co2_t.case("first_year", str(outlook.first_year)), first.co2_t, marks),
        mass.column(Q.fleet_co2_t.case("as_usual", "As usual"), whole.before.co2_t, marks),
        *(
            mass.column(Q.avoided_co2_t.case(measure.value, measure.label), step.avoided_t, marks)
            for measure, step in steps_of(outlook.path).items()
        ),
        mass.column(Q.fleet_co2_t.case("left", _LEFT), whole.after.co2_t, marks),
    )
    decimals = decimals_for(float(mass.of(whole.before.co2_t[-1])), 5)
    alike = tuple(replace(column, decimals=decimals) if column.unit == mass.name else column for column in columns)
    return Table("CO₂ by type", alike, "A measure's column is the CO₂ that it avoids.")


def costs_table(outlook: OutlookResult) -> Table:
    unit, marks = Units.of(outlook).per_tonne, estimated_types(outlook)
    steps = {measure.label: step for measure, step in steps_of(outlook.path).items()} | {ALL: whole_step(outlook)}
    columns = (
        Column.of(Q.abatement_cost_per_t(unit=unit).case(place, name), step.abatement_cost, estimated=marks)
        for place, (name, step) in enumerate(steps.items())
    )
    note = "Negative if money is saved too; a dash where no CO₂ is avoided. Costs include the market's carbon price."
    return Table("Abatement cost by type", (Column.of(Q.ship_type, [*type_names(outlook), ALL]), *columns), note)


def in_colours(chart: Chart, by_name: Mapping[str, Colour]) -> Chart:
    series = tuple(replace(each, colour=by_name.get(each.name, each.colour)) for each in chart.series)
    return replace(chart, series=series, keys=tuple(Key(key.label, by_name[key.label]) for key in chart.keys))
