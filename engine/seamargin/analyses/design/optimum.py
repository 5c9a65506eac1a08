"""The optimum of a design space, in words and tables."""

import math
from dataclasses import replace

import numpy as np

from seamargin.analyses.common import quantities_table
from seamargin.charts.cells import fixed, over_pct, rounded
from seamargin.charts.description import Column, Table
from seamargin.design.exploration import Exploration, Gain, gain
from seamargin.design.figures import FIGURES
from seamargin.design.limits import CANNOT_BE_LIFTED, FLOATS, POSSIBLE, SAILS
from seamargin.design.optimum import Binding, Optimum
from seamargin.design.sweep import Sweep
from seamargin.inputs.design_space import SIZE, Objective, Variable
from seamargin.inputs.study import Study
from seamargin.quantities import Q

_BETTER_WHEN_LESS = ("cost_per_1000_tnm", "cost_per_t", "co2_g_per_tnm", "eedi")
_DEEPER = 1.02
_ODD = 1.05  # beyond both the usual range and the base design
_NO_SHARE = ("profit_per_day", "eedi_deviation_pct")
_AIM_WORDS = {Objective.COST: "cost", Objective.EMISSIONS: "CO₂", Objective.PROFIT: "profit"}
_ESTIMATED_INCOME = "No freight rate or hire is typed, so all earn the base design's cost at its design speed."
_PHYSICAL = {
    FLOATS: "The block coefficient is at the end of what the weight model allows.",
    POSSIBLE: "The proportions are at the end of what a design may have.",
    SAILS: "The route's depth or current holds it.",
}
_VARIABLE_KEYS = tuple(each.value for each in Variable)


def hull_words(swept: Sweep, index: int = 0) -> str:
    """Such as "220.0 × 32.2 × 14.55 m", and whatever else was varied."""
    at = {key: swept.figures[key].item(index) for key in _VARIABLE_KEYS}
    words = [f"{at['lpp_m']:.1f} × {at['beam_m']:.1f} × {at['draught_m']:.2f} m"]
    if Variable.BLOCK in swept.points:
        words.append(f"Cb {at['block_coefficient']:.3f}")
    if Variable.BOW_LENGTH in swept.points:
        words.append(f"bow {at['bow_length_m']:.1f} m")
    if Variable.SPEED in swept.points:
        words.append(f"for {at['speed_kn']:.1f} kn")
    return ", ".join(words)


def speed_words(study: Study) -> str:
    space = study.design_space
    if space.required_speed_kn is not None:
        return f"All hulls are ordered to sail at {space.required_speed_kn:g} kn."
    return f"Each hull sails at its own speed of {space.objective.label[0].lower()}{space.objective.label[1:]}."


def verdict(exploration: Exploration) -> str:
    if exploration.optimum is None:
        return exploration.conflict
    best, study = exploration.optimum.best, exploration.study
    at = {name: float(values[0]) for name, values in best.figures.items()}
    block = "" if Variable.BLOCK in best.points else f", Cb {at['block_coefficient']:.3f}"
    return (
        f"{study.design_space.objective.label}: {hull_words(best)}{block}, {at['deadweight_t']:,.0f} dwt, "
        f"at {at['ordered_speed_kn']:.1f} kn. Against {best.variants.base.name}: "
        f"{_gain_words(study, gain(exploration.base, best))}."
    )


def binding_words(exploration: Exploration) -> list[str]:
    if exploration.optimum is None:
        return []
    best = exploration.optimum.best

    def words(binding: Binding) -> str:
        if binding.lifted is None:
            return _PHYSICAL[binding.limit]
        gained = gain(best, binding.lifted)
        if exploration.study.design_space.objective is not Objective.COST:
            return f'"{binding.limit}" binds; lifting it gives {_gain_words(exploration.study, gained)}.'
        worth = f"{_money_words(exploration.study, gained)} ({_share(gained.aim_pct)})"
        return f'"{binding.limit}" binds; lifting it saves {worth}.'

    return [words(binding) for binding in exploration.optimum.binding] or ["No limit binds."]


def flags(exploration: Exploration) -> list[str]:
    """Reasons to doubt the optimum."""
    if (optimum := exploration.optimum) is None:
        return []
    said = _left_to_the_user(exploration, optimum)
    if optimum.at_edge_of_method:
        where = "outside" if optimum.best.method_margin[0] < -1e-9 else "at the edge of"
        said.append(
            f"The optimum is {where} the method's range ({', '.join(optimum.method_edges)}), so its power is less sure."
        )
    if np.isnan(optimum.best.method_margin[0]):
        said.append("This calm-water method has no range to keep to, so limit the proportions yourself.")
    if exploration.income_is_estimated and exploration.study.design_space.objective is Objective.PROFIT:
        said.append(_ESTIMATED_INCOME)
    if outside := ", ".join(optimum.outside_wave_method):
        said.append(f"The optimum is outside the wave method's range ({outside}).")
    if optimum.step_pct:
        said.append(f"The model has a step here: a hull that hardly differs is {_share(optimum.step_pct)} worse.")
    if ends := " and ".join(each.words for each in optimum.at_range_ends):
        said.append(f"The range of {ends} ends here; a better ship may lie beyond.")
    return said


def _left_to_the_user(exploration: Exploration, optimum: Optimum) -> list[str]:
    """Cost favours a short, deep hull, and only the user knows what the ports and the owner allow."""
    said, limits = [], exploration.study.design_space.limits
    draught_m, base_m = (float(each.figures["draught_m"][0]) for each in (optimum.best, exploration.base))
    held = limits.most_draught_m is not None or any(binding.limit.endswith(": draught") for binding in optimum.binding)
    if draught_m > _DEEPER * base_m and not held:
        said.append(f"It draws {draught_m - base_m:.1f} m more than the base: set your ports' draught under {SIZE}.")
    base = exploration.base.figures
    own = {"beam_m": base["lpp_m"] / base["beam_m"], "draught_m": base["beam_m"] / base["draught_m"]}
    odd = [
        f"{each.label} {each.values.item():.1f} (usually {np.min(each.low):g} to {np.max(each.high):g})"
        for each in optimum.unusual
        if not np.minimum(each.low, own[each.field]) / _ODD
        < each.values
        < np.maximum(each.high, own[each.field]) * _ODD
    ]
    if odd:
        said.append(f"Unusual for the type: {', '.join(odd)}. Steering and holds are not checked: set your own limits.")
    return said


def remarks(exploration: Exploration) -> list[str]:
    said = []
    if broken := [name for name in exploration.base.broken(0) if name != FLOATS]:
        said.append(f"The base design itself breaks: {'; '.join(broken)}.")
    if unchecked := [name for name, margin in exploration.swept.margins.items() if np.isnan(margin).all()]:
        said.append(f"Not checked, for want of a figure or a rule: {'; '.join(unchecked)}.")
    return said


def optimum_table(exploration: Exploration) -> Table:
    study, rows = exploration.study, list(FIGURES.values())
    base = np.array([exploration.base.figures[name][0] for name in FIGURES])
    best = np.array([exploration.optimum.best.figures[name][0] if exploration.optimum else np.nan for name in FIGURES])
    has_share = np.array([name not in _NO_SHARE for name in FIGURES]) & (base > 0)
    change_pct = over_pct(best, np.where(has_share, base, np.nan))
    decimals = [row.decimals for row in rows]
    columns = (
        Column.of(Q.base, base, decimals=decimals),
        Column.of(Q.optimum, best, decimals=decimals),
        Column.of(Q.change_vs_base_pct, change_pct, deviation=[name in _BETTER_WHEN_LESS for name in FIGURES]),
    )
    note = f"{speed_words(study)} A variant's weight, power and price are estimates, scaled from the base design."
    note += f" {_ESTIMATED_INCOME}" if exploration.income_is_estimated else ""
    return quantities_table("The optimum against the base design", study, rows, columns, note)


def optimum_in_window(exploration: Exploration) -> Table:
    """Without a profit from an invented income, unless that is the aim."""
    table = optimum_table(exploration)
    if not exploration.income_is_estimated or exploration.study.design_space.objective is Objective.PROFIT:
        return table
    table = table.with_rows([row for row, name in enumerate(FIGURES) if name != "profit_per_day"])
    return replace(table, note=table.note.removesuffix(f" {_ESTIMATED_INCOME}"))


def limits_table(exploration: Exploration) -> Table:
    """The binding limits first."""
    swept, optimum, currency = exploration.swept, exploration.optimum, exploration.study.market.currency
    binding = {binding.limit: binding.lifted for binding in optimum.binding} if optimum else {}
    names = [name for name, margin in swept.margins.items() if name not in CANNOT_BE_LIFTED or (margin < 0).any()]
    names.sort(key=lambda name: name not in binding)
    nothing = Gain(np.nan, np.nan, np.nan)
    gains = [gain(optimum.best, lifted) if optimum and (lifted := binding.get(name)) else nothing for name in names]

    def state(name: str) -> str:
        if np.isnan(swept.margins[name]).all():
            return "not checked"
        return "binds" if name in binding else "met" if optimum else ""

    forbidden_pct = [100 * np.mean(~swept.allowed(swept.margins.keys() - {name})) for name in names]
    columns = (
        Column.of(Q.limit, names),
        Column.of(Q.state, [state(name) for name in names]),
        Column.of(Q.forbids_pct("Hulls excluded"), forbidden_pct),
        Column.of(
            Q.limit_worth_per_year("Value if lifted", unit=f"{currency}/year"),
            [rounded(each.money_per_year) for each in gains],
        ),
        Column.of(Q.limit_gain_pct, [each.aim_pct for each in gains]),
    )
    note = (
        "Value and gain are those of the best hull in the ranges if that limit alone is lifted, "
        "for the same transport work a year, or for one ship's profit."
    )
    return Table("Limits, and what lifting them is worth", columns, note)


def findings_table(exploration: Exploration) -> Table:
    said = [verdict(exploration), *binding_words(exploration), *flags(exploration), *remarks(exploration)]
    return Table(f"A sweep of {len(exploration.swept):,} designs", (Column.of(Q.finding, said),))


def _gain_words(study: Study, gained: Gain) -> str:
    aim = study.design_space.objective
    money = _money_words(study, gained)
    if aim is Objective.PROFIT:
        share = f" ({_share(gained.aim_pct)})" if math.isfinite(gained.aim_pct) else ""
        return f"{money} {'more' if gained.money_per_year >= 0 else 'less'} profit{share}"
    change = f"{_share(gained.aim_pct)} {'less' if gained.aim_pct >= 0 else 'more'} {_AIM_WORDS[aim]} per tonne-mile"
    return f"{change}, {'saving' if gained.money_per_year >= 0 else 'costing'} {money}"


def _money_words(study: Study, gained: Gain) -> str:
    return f"{fixed(abs(rounded(gained.money_per_year)), 0)} {study.market.currency} a year"


def _share(pct: float) -> str:
    return f"{fixed(abs(pct), 1 if abs(pct) >= 1 else 2)}\N{NO-BREAK SPACE}%"
