"""A sweep as maps, curves, a table and plain data.

A point's key is its index in the sweep, or `OPTIMUM`.
"""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from seamargin.analyses.analysis import Analysis
from seamargin.analyses.common import case_colour, design_colour, unit_in
from seamargin.analyses.design.optimum import (
    findings_table,
    flags,
    hull_words,
    limits_table,
    optimum_table,
    speed_words,
)
from seamargin.charts.contours import contour_map
from seamargin.charts.description import (
    INK,
    Axis,
    Chart,
    Colour,
    Column,
    Contours,
    Guide,
    Key,
    Line,
    Marker,
    Palette,
    Points,
    Series,
    Stroke,
    Table,
)
from seamargin.charts.scales import round_steps
from seamargin.charts.sheet import Sheet
from seamargin.design.exploration import Exploration, gain, slender_series, sweep_designs
from seamargin.design.figures import AIMS, BLOCK, CO2, COST, FIGURES
from seamargin.design.sweep import Sweep, count_of, pareto_front
from seamargin.inputs.design_space import DesignSpace, Variable
from seamargin.inputs.edits import ranges_of
from seamargin.inputs.errors import InputError
from seamargin.inputs.study import Study
from seamargin.quantities import Q
from seamargin.results.sensitivity import oil_price_per_t
from seamargin.units import Array, Indices
from seamargin.version import __version__

OPTIMUM = 10**9
_ALLOWED, _FORBIDDEN, _FRONT = Colour(Palette.PART, 0), Colour(Palette.NEUTRAL, 3), Colour(Palette.NEUTRAL, 0)
_BEST = Colour(Palette.PART, 8)
_MOST_NAMED = 2000
_TOLD_APART_PCT = 85
_DOT_EVERY = 4
_JUMP_KN = 0.3
MOST_IN_A_STUDY_WORKBOOK = 20_000


def map_chart(
    exploration: Exploration, figure: str | None = None, across: Variable | None = None, up: Variable | None = None
) -> Chart:
    """Further variables stand at their values in the best swept design. One variable alone gives a curve."""
    study, swept, variables = exploration.study, exploration.swept, [span.variable for span in exploration.ranges]
    figure = figure or AIMS[study.design_space.objective][0]
    if len(variables) == 1:
        return _curve(exploration, figure)
    across = across or variables[0]
    up = up if up and up is not across else next(each for each in variables if each is not across)
    steps = [span.steps for span in exploration.ranges]
    leader = int(swept.ranking()[0])
    further = [each for each in variables if each not in (across, up)]
    at = np.unravel_index(leader, steps)
    cut = np.arange(len(swept)).reshape(steps)[
        tuple(at[n] if each in further else slice(None) for n, each in enumerate(variables))
    ]
    keys = cut.T if variables.index(across) < variables.index(up) else cut
    x, y, field = swept.points[across][keys[0]], swept.points[up][keys[:, 0]], FIGURES[figure]
    surface = Contours(
        name=field.label,
        unit=unit_in(study, field.unit),
        x=x,
        y=y,
        z=swept.shown(figure)[keys],
        levels=_levels(swept.shown(figure)[keys], figure),
        forbidden=~swept.allowed()[keys],
        keys=keys,
    )
    equal = BLOCK if exploration.holds_deadweight else "deadweight_t"
    level = float(exploration.base.figures[equal][0])
    label = f"Cb {level:.3f}" if exploration.holds_deadweight else f"{level:,.0f} dwt"
    name = "Equal block coefficient" if exploration.holds_deadweight else "Equal deadweight"
    lines = [
        Line(name=name, label=label, x=xs, y=ys, colour=INK, stroke=Stroke.DASHED)
        for xs, ys in _level_line(x, y, swept.figures[equal][keys], level)
    ]
    marks, mark_keys = _marks(exploration, across.value, up.value)
    held = ", ".join(f"{each.words} {_amount(each, swept.points[each][leader])}" for each in further)
    notes = (
        f"Cut through the best swept design, at {held}." if held else "",
        f"All carry {swept.variants.base.deadweight_t:,.0f} dwt." if exploration.holds_deadweight else "",
        speed_words(study),
        "Blank: no feasible hull." if np.isnan(swept.shown(COST)[keys]).any() else "",
    )
    return Chart(
        title=f"{field.label} over {across.words} and {up.words}",
        x=Axis(across.label, across.field.unit, x[0], x[-1]),
        y=Axis(up.label, up.field.unit, y[0], y[-1]),
        series=(surface, *lines, *marks),
        keys=(*mark_keys, *(Key(name, INK, Stroke.DASHED) for _ in lines)),
        note=" ".join(filter(None, notes)),
    )


def pareto_chart(exploration: Exploration) -> Chart:
    swept, allowed = exploration.swept, exploration.swept.allowed()
    cost, co2 = swept.shown(COST), swept.shown(CO2)
    front = np.array(pareto_front(cost, co2, allowed), dtype=int)
    groups = (
        ("Outside the limits", np.flatnonzero(~allowed & np.isfinite(cost)), _FORBIDDEN, Marker.DOT),
        ("Allowed", np.flatnonzero(allowed), _ALLOWED, Marker.DOT),
        ("Pareto front", front, _FRONT, Marker.RING),
    )
    clouds = [
        Points(name=name, x=co2[some], y=cost[some], colour=colour, marker=marker, keys=some, names=_names(swept, some))
        for name, some, colour, marker in groups
        if len(some)
    ]
    marks, mark_keys = _marks(exploration, CO2, COST)
    return Chart(
        title="Cost against CO₂",
        x=_axis(exploration.study, CO2),
        y=_axis(exploration.study, COST),
        series=(*clouds, Line(name="Front", x=co2[front], y=cost[front], colour=_FRONT, stroke=Stroke.THIN), *marks),
        keys=(*mark_keys, *(Key(each.name, each.colour, marker=each.marker) for each in clouds[::-1])),
        note=f"No allowed hull is both cheaper and cleaner than one on the front. {speed_words(exploration.study)}",
    )


def price_charts(series: Sequence[Sweep]) -> list[Chart]:
    """Cost and CO2 against block coefficient, from `slender_series`."""
    study, variants, dimension = series[0].study, series[0].variants, next(iter(series[0].points))
    names = [f"Oil at {oil_price_per_t(each.study.market):,.0f} {study.market.currency}/t" for each in series]
    colours = [case_colour(index) for index in range(len(series))]
    note = (
        f"The base design with another {dimension.words}, at equal deadweight. {speed_words(study)} "
        "Dotted: outside the limits. Diamond: the best allowed."
    )
    if any((np.abs(np.diff(each.shown("ordered_speed_kn"))) > _JUMP_KN).any() for each in series):
        note += " At a step, that speed jumps between two that are nearly as good."

    def chart(figure: str) -> Chart:
        drawn: list[Series] = []
        for swept, name, colour in zip(series, names, colours, strict=False):
            x, y = swept.shown(BLOCK), swept.shown(figure)
            real = np.flatnonzero(np.isfinite(y))[::_DOT_EVERY]
            hulls = _names(swept, real)
            drawn.append(Line(name=name, x=x, y=y, colour=colour, doubtful=~swept.allowed()))
            drawn.append(
                Points(name=name, x=x[real], y=y[real], colour=colour, marker=Marker.DOT, keys=real, names=hulls)
            )
            if (best := swept.best()) is not None:
                one = np.array([best])
                drawn.append(
                    Points(name=f"{name}, best", x=x[one], y=y[one], colour=colour, marker=Marker.DIAMOND, keys=one)
                )
        return Chart(
            title=FIGURES[figure].label,
            x=_axis(study, BLOCK),
            y=replace(_axis(study, figure), label="Cost" if figure == COST else "CO₂"),
            series=tuple(drawn),
            guides=(Guide("Base", variants.base_block, vertical=True),),
            design_keys=tuple(Key(name, colour, Stroke.SOLID) for name, colour in zip(names, colours, strict=False)),
            note=note,
        )

    return [chart(COST), chart(CO2)]


def _curve(exploration: Exploration, figure: str) -> Chart:
    swept, variable = exploration.swept, exploration.ranges[0].variable
    x, y = swept.points[variable], swept.shown(figure)
    real, name = np.flatnonzero(np.isfinite(y)), FIGURES[figure].label
    marks, keys = _marks(exploration, variable.value, figure)
    return Chart(
        title=f"{name} over {variable.words}",
        x=_axis(exploration.study, variable.value),
        y=_axis(exploration.study, figure),
        series=(
            Line(name=name, x=x, y=y, colour=_ALLOWED, doubtful=~swept.allowed()),
            Points(name="Hulls", x=x[real], y=y[real], colour=_ALLOWED, marker=Marker.DOT, keys=real),
            *marks,
        ),
        keys=(*keys, Key("Outside the limits", _ALLOWED, Stroke.DOTTED)),
        note=f"{speed_words(exploration.study)} A second variable makes this a map.",
    )


def _marks(exploration: Exploration, x: str, y: str) -> tuple[list[Points], list[Key]]:
    base, colour = exploration.base.figures, design_colour(exploration.study.base_index)
    marks = [Points(name="Base design", x=base[x], y=base[y], colour=colour)]
    if exploration.optimum is not None:
        best, key = exploration.optimum.best.figures, np.array([OPTIMUM])
        marks.append(Points(name="Optimum", x=best[x], y=best[y], colour=_BEST, marker=Marker.DIAMOND, keys=key))
    return marks, [Key(each.name, each.colour, marker=each.marker) for each in marks]


def _levels(z: Array, figure: str) -> tuple[float, ...]:
    """For an aim, the worst hulls share one colour, so that the good ones can be told apart."""
    sign, known = dict(AIMS.values()).get(figure), z[np.isfinite(z)]
    if sign is None or not len(known):
        return ()
    low, high = np.percentile(known, (0, _TOLD_APART_PCT) if sign > 0 else (100 - _TOLD_APART_PCT, 100))
    return round_steps(float(low), float(high), 12)


def _level_line(x: Array, y: Array, z: Array, level: float) -> list[tuple[Array, Array]]:
    known = z[np.isfinite(z)]
    if not len(known) or not known.min() < level < known.max():
        return []
    levels = (float(known.min()) - 1, level, float(known.max()) + 1)
    return [contour_map(Contours(name="", x=x, y=y, z=z, levels=levels)).above[0].edge_line(x, y)]


def _names(swept: Sweep, indices: Indices) -> list[str] | None:
    return [hull_words(swept, index) for index in indices.tolist()] if len(indices) <= _MOST_NAMED else None


def _axis(study: Study, figure: str) -> Axis:
    return Axis(FIGURES[figure].label, unit_in(study, FIGURES[figure].unit))


def _amount(variable: Variable, value: float) -> str:
    return f"{value:.{FIGURES[variable.value].decimals}f} {variable.field.unit}".strip()


def sweep_table(exploration: Exploration, most: int | None = None, figures: Sequence[str] = tuple(FIGURES)) -> Table:
    """In the order of `Sweep.ranking`."""
    swept, order = exploration.swept, exploration.swept.ranking()[:most]
    varied = {variable.value: values for variable, values in swept.points.items()}
    first = (*varied, AIMS[exploration.study.design_space.objective][0], CO2, COST)
    columns = [
        Column.of(
            FIGURES[name](study=exploration.study), (varied[name] if name in varied else swept.shown(name))[order]
        )
        for name in dict.fromkeys((*first, *figures))
    ]
    broken = np.column_stack([~swept.allowed(swept.margins.keys() - {name}) for name in swept.margins])[order]
    _, examples, kinds = np.unique(np.packbits(broken, axis=1), axis=0, return_index=True, return_inverse=True)
    words = np.array(["; ".join(swept.broken(index)) for index in order[examples]], dtype=object)
    columns.insert(len(set(first)), Column.of(Q.limits_broken, words[kinds.ravel()]))
    title = "The swept designs" if len(order) == len(swept) else f"The best {len(order)} swept designs"
    note = f"{swept.allowed().sum():,} of {len(swept):,} meet all limits; the best comes first. "
    return Table(title, tuple(columns), note + speed_words(exploration.study))


def sweep_data(exploration: Exploration) -> dict[str, Any]:
    swept, space, optimum = exploration.swept, exploration.study.design_space, exploration.optimum
    return {
        "version": __version__,
        "title": exploration.study.title,
        "currency": exploration.study.market.currency,
        "aim": space.objective.value,
        "required_speed_kn": space.required_speed_kn,
        "ranges": [{**vars(span), "variable": span.variable.value} for span in exploration.ranges],
        "base": exploration.base_figures,
        "optimum": exploration.optimum_figures,
        "binding": [
            {"limit": binding.limit, "worth": vars(gain(optimum.best, binding.lifted)) if binding.lifted else None}
            for binding in optimum.binding
        ]
        if optimum
        else [],
        "flags": flags(exploration),
        "conflict": exploration.conflict or None,
        "designs": exploration.by_key(),
        "pareto_front": pareto_front(swept.figures[COST], swept.figures[CO2], swept.allowed()),
    }


def sweep_sheets(exploration: Exploration) -> list[Sheet]:
    figures = dict.fromkeys((AIMS[exploration.study.design_space.objective][0], COST, CO2))
    charts = (*(map_chart(exploration, each) for each in figures), pareto_chart(exploration))
    return [
        Sheet(
            "Findings",
            (findings_table(exploration),),
            filters=False,
            holds="What the sweep found, and reasons to doubt it",
        ),
        Sheet(
            "Optimum",
            (optimum_table(exploration), limits_table(exploration)),
            filters=False,
            holds="The best hull against the base, and what each limit costs",
        ),
        Sheet(
            "Design space",
            (_ranges_table(exploration),),
            (*charts, *price_charts(slender_series(exploration.study))),
            False,
            holds="The ranges that were swept, and their maps",
        ),
        Sheet("Sweep", (sweep_table(exploration),), holds="Every swept design, the best first"),
    ]


def design_space_sheets(study: Study) -> list[Sheet]:
    """For the study's own workbook: nothing unless its design space was set, and a note if that is too large."""
    if study.design_space == DesignSpace():
        return []
    if (count := count_of(ranges_of(study))) > MOST_IN_A_STUDY_WORKBOOK:
        why = f"Its {count:,} designs are left out here. Design > Design space > Export the sweep writes them."
    else:
        try:
            return sweep_sheets(sweep_designs(study))
        except InputError as error:
            why = str(error)
    return [
        Sheet(
            "Design space",
            (Table("Design space", (Column.of(Q.note, [why]),)),),
            filters=False,
            holds="The ranges that were swept, and their maps",
        )
    ]


def _ranges_table(exploration: Exploration) -> Table:
    ranges = exploration.ranges
    columns = (
        Column.of(Q.variable, [span.variable.label for span in ranges]),
        Column.of(Q.unit, [span.variable.field.unit for span in ranges]),
        Column.of(Q.range_from, [span.low for span in ranges]),
        Column.of(Q.range_to, [span.high for span in ranges]),
        Column.of(Q.steps, [span.steps for span in ranges]),
    )
    held = "The deadweight is held." if exploration.holds_deadweight else "The deadweight follows the hull."
    return Table(f"Variants of {exploration.swept.variants.base.name}", columns, held)


SWEEP = Analysis(key="sweep", title="Sweep", compute=lambda workings: workings.study, sheets=design_space_sheets)
ANALYSES = (SWEEP,)
