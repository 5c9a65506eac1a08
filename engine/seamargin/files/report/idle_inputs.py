"""The inputs on which no figure of the report depends. In doubt, an input counts as used."""

from collections.abc import Iterator

from seamargin.inputs.errors import FieldPath
from seamargin.inputs.kinds import Fuel
from seamargin.inputs.methods import CalmMethod, EfficiencyMethod, WaveMethod, WindMethod
from seamargin.inputs.route import EuCalls
from seamargin.inputs.study import Study
from seamargin.inputs.tender import ReportSection
from seamargin.voyage.bunkers import fuel_burnt


def idle_inputs(study: Study) -> set[FieldPath]:
    """Fields, and whole parts of the study."""
    route, sections = study.route, study.tender.sections
    idle: set[FieldPath] = {("voyage", "weather_routing"), ("voyage", "charter")}
    idle |= {("route", "cargo_unit"), ("route", "tonnes_per_unit")}
    idle |= {("route", name) for name in ("heating_kg_per_t_day", "pumping_kg_per_t") if not getattr(route, name)}
    if not route.slow_zone_days:
        idle.add(("route", "slow_zone_load_pct"))
    if ReportSection.EMISSIONS not in sections:
        idle |= {("voyage", "emissions"), ("route", "port_nox_area")}
    if ReportSection.EMISSIONS not in sections or all(leg.eu_calls is EuCalls.NONE for leg in route.legs):
        idle |= {("market", "eu_allowance_per_t"), ("market", "per_euro")}
        idle |= {("voyage", "emissions", name) for name in ("first_year", "rising_penalty")}
        idle |= {("route", "legs", index, "eu_calls") for index in range(len(route.legs))}
    if ReportSection.OUTLOOK in sections:  # it takes its savings from the study's designs, seas and routing case
        return idle
    return idle | {*_seas(study), *_methods(study), *(("market", name) for name in _market(study))}


def _seas(study: Study) -> Iterator[FieldPath]:
    shares = (share for leg in study.route.legs for section in leg.sections for share in section.seas)
    met = {share.sea for share in shares if share.share_pct}
    for index, sea in enumerate(study.seas):
        if sea.name not in met:
            yield "seas", index
        elif study.methods.waves is not WaveMethod.LINDSTAD:
            yield "seas", index, "wave_drag_coefficient"


def _methods(study: Study) -> Iterator[FieldPath]:
    methods = study.methods
    both_ranked = ReportSection.UNCERTAINTY in study.tender.sections
    scaled = both_ranked or methods.calm is CalmMethod.SCALED
    papers_efficiency = both_ranked or methods.efficiency is EfficiencyMethod.LINDSTAD
    used = {
        "flat_margin_pct": methods.waves is WaveMethod.FLAT,
        "reference_design": scaled or methods.waves is WaveMethod.LINDSTAD,
        "design_efficiency": papers_efficiency or methods.efficiency is EfficiencyMethod.CONSTANT,
        "efficiency_at_rest": papers_efficiency,
        "efficiency_loss_per_m": papers_efficiency,
        "cargo_share_of_power": scaled,
        "speed_at_summer_draught": methods.speed_at_summer_draught,
        "air_drag_coefficient": methods.wind is WindMethod.FRONTAL_DRAG,
    }
    return (("methods", name) for name, is_used in used.items() if not is_used)


def _market(study: Study) -> Iterator[str]:
    market, route = study.market, study.route
    oils = {route.port_oil, *(section.oil for leg in route.legs for section in leg.sections)}
    burnt = {fuel_burnt(vessel, market, oil) for vessel in study.designs for oil in oils}
    has_annuity, has_value = market.annuity_interest_pct is not None, market.cargo_value > 0
    used = {
        "gas_oil_price_per_t": Fuel.DIESEL in burnt,
        # The EEDI's details may hold dual-fuel engines.
        "lng_price_per_t": Fuel.LNG in burnt or any(vessel.eedi for vessel in study.designs),
        "methanol_price_per_t": Fuel.METHANOL in burnt,
        "yearly_cost_pct": not has_annuity,
        "series_ships": market.series_ships > 1,
        "series_saving_pct": market.series_ships > 1,
        "ship_life_years": has_annuity or market.count_building_co2 or ReportSection.RIVALS in study.tender.sections,
        "cargo_value_per_t": market.cargo_value_of_fuel_price is None,
        "interest_pct": has_value,
        "financed_days": has_value,
        "hire_per_day": market.freight_rate_per_t is None,
    }
    return (name for name, is_used in used.items() if not is_used)
