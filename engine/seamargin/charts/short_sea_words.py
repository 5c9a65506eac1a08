"""What the Short sea page says about its figures: where they come from, and which not to trust."""

import math
from collections.abc import Sequence

from seamargin.charts.common import listed
from seamargin.inputs.power_curve import CurveUse
from seamargin.inputs.short_sea_family import PRINTED_SPEEDS_KN, has_paper_curve
from seamargin.results.paper_power import is_outgrown, paper_ship_of
from seamargin.results.result import DesignResult
from seamargin.results.short_sea import ShortSea, engine_cost_per_kw_day

_FAR_FROM_PAPER = 0.15
_NAMES_LISTED = 6
_NAME_CHARACTERS = 30


def follows_curve(design: DesignResult) -> bool:
    curve = design.vessel.power_curve
    return curve is not None and curve.use is CurveUse.REPLACE


def paper_kw(design: DesignResult, speed_kn: float) -> float | None:
    """The paper's calm-water power, for its own hulls at its own two speeds."""
    ship = paper_ship_of(design)
    return dict(zip(PRINTED_SPEEDS_KN, ship.curve.powers_kw, strict=True)).get(speed_kn) if ship else None


def doubt(service: ShortSea, row: int, column: int) -> str:
    """The gravest reason not to trust one design at one speed; empty if there is none."""
    design, mean_kn = service.designs[row], service.trip.mean_speed_kn[row, column]
    if math.isnan(mean_kn):
        return "Makes no way"
    if is_outgrown(design):
        return "Another hull's curve"
    if service.calm_outside[row, column]:
        return "Beyond the curve" if follows_curve(design) else "Outside the method"
    if service.slowed[row, column]:
        return f"Averages {mean_kn:.1f} kn"
    if service.waves_outside[row, column]:
        return "Outside wave method"
    printed_kw = paper_kw(design, float(service.speeds_kn[column]))
    far = printed_kw is not None and abs(service.calm_kw[row, column] / printed_kw - 1) > _FAR_FROM_PAPER
    return "Far from the paper" if far else ""


def warnings(service: ShortSea) -> list[str]:
    said = []
    if outgrown := [design for design in service.designs if is_outgrown(design)]:
        said.append(f"No longer the paper's hull, but still on its power: {_names(outgrown)}.")
    where: list[str] = []
    worst: tuple[float, str] = (0, "")
    for column in service.compared:
        speed_kn = float(service.speeds_kn[column])
        outside = [
            (design, float(service.calm_kw[row, column]))
            for row, design in enumerate(service.designs)
            if service.calm_outside[row, column] and not follows_curve(design)
        ]
        if outside:
            where.append(f"at {speed_kn:g} kn for {_names([each for each, _ in outside])}")
        for design, calm_kw in outside:
            if printed_kw := paper_kw(design, speed_kn):
                worst = max(worst, (calm_kw / printed_kw, f"{_names([design])} at {speed_kn:g} kn"))
    if where:
        said.append(f"The {service.study.methods.calm.short_name} method does not hold {', nor '.join(where)}.")
    if worst[0] > 1 + _FAR_FROM_PAPER:
        said.append(f"For {worst[1]} it gives {worst[0]:.1f} times the paper's power.")
    return said


def power_source(service: ShortSea) -> str:
    on_paper = [design for design in service.designs if has_paper_curve(design.vessel) and not is_outgrown(design)]
    if not on_paper:
        return ""
    return f"On the paper's power, less its 35 % sea margin: {_names(on_paper)}. It is printed for 12 and 16 kn only."


def basis(service: ShortSea) -> str:
    road, study = service.road, service.study
    days = study.route.days_per_year
    year = f"{road.sea_days:g} of {days:g} days at sea" if road.sea_days else f"{days:g} days a year on the route"
    load = (
        f"laden power with {road.utilisation_pct:g} % of the deadweight used"
        if road.utilisation_pct
        else "with the route's loads"
    )
    return (
        f"{year}, {load}. A larger engine, where the speed takes one, costs "
        f"{engine_cost_per_kw_day(study):,.2f} {study.market.currency}/kW a day."
    )


def _names(designs: Sequence[DesignResult]) -> str:
    names = [name if len(name := each.name) <= _NAME_CHARACTERS else f"{name[:_NAME_CHARACTERS]}…" for each in designs]
    if len(names) > _NAMES_LISTED:
        names[_NAMES_LISTED - 1 :] = [f"{len(names) - _NAMES_LISTED + 1} more"]
    return listed(names)
