"""What to know before trusting an outlook."""

from collections.abc import Iterator

import numpy as np

from seamargin.inputs.errors import Caution, Code
from seamargin.inputs.outlook import FleetSource, Measure, Scenario
from seamargin.inputs.study import Study
from seamargin.outlook.groups import GROUPS, first_year_of, imported_of, is_edited
from seamargin.outlook.imported import Grouped
from seamargin.outlook.overlap import overlap_cautions
from seamargin.outlook.path import SCENARIOS_END, Path
from seamargin.outlook.savings import Savings

_SOURCE = ("outlook", "source")
_MANY_SHIPS_SHARE = 0.1


def outlook_cautions(study: Study, path: Path, savings: Savings) -> tuple[Caution, ...]:
    """Serious cautions first."""
    bases = {Measure.SLENDER: savings.slender_basis, Measure.ROUTING: savings.routing_basis}
    used = [basis for measure, basis in bases.items() if basis and measure in path.after]
    cautions = (*_of_fleet(study), *_of_years(study), *used, *_of_measures(study, path), *overlap_cautions(study, path))
    return tuple(sorted(cautions, key=lambda caution: not caution.serious))


def _of_fleet(study: Study) -> Iterator[Caution]:
    if study.outlook.groups and not is_edited(study):
        message = "The edited types and classes belong to another fleet and are not used."
        yield Caution(Code.EDITS_UNUSED, message, GROUPS, serious=True, advice="A new edit replaces them.")
    if imported := imported_of(study):
        yield from _of_imported(study, imported)
        return
    if study.outlook.source is FleetSource.IMPORTED:
        cause = "No fleet is imported" if study.fleet is None else "No imported ship has a cargo type and a deadweight"
        yield Caution(Code.NO_IMPORTED_FLEET, f"{cause}, so the world fleet of 2007 is shown.", _SOURCE, serious=True)
    yield Caution(
        Code.FLEET_OF_2007,
        "The fleet is that of December 2007; ships have since become larger and slower. One fitted engine load off the "
        "open sea serves all classes, so the CO₂ of small ships, tankers and gas carriers is less sure than the total.",
        _SOURCE,
    )


def _of_imported(study: Study, fleet: Grouped) -> Iterator[Caution]:
    placed = sum(size_class.ships for group in fleet.groups for size_class in group.classes)
    yield Caution(
        Code.PROFILES_BORROWED,
        "Voyages, days in port, utilisation and prices are estimates, borrowed from the classes of 2007. Every ship "
        "sails at its listed speed, so a fleet that already sails slower emits less, and has less to gain.",
        GROUPS,
    )
    counting = "Each row of the sheet counts as one ship."
    if fleet.count_header is not None:
        counting = f'Each row counts as the number of ships in its column "{fleet.count_header}".'
    if fleet.rows_without_count:
        counting += f" Rows without such a number count as one ship: {fleet.rows_without_count:,}."
    yield Caution(Code.SHIPS_PER_ROW, counting, _SOURCE)
    for code, count, words in (
        (Code.SHIPS_WITHOUT_TYPE, fleet.without_profile, "Ships left out as passenger ships or of no known type"),
        (Code.SHIPS_WITHOUT_DEADWEIGHT, fleet.without_deadweight, "Ships left out for want of a deadweight"),
        (Code.SHIPS_WITHOUT_SPEED, fleet.without_speed, "Ships whose speed is estimated from their class"),
        (Code.SHIPS_WITHOUT_POWER, fleet.without_power, "Ships whose engine is estimated from their size and speed"),
    ):
        if count:
            yield Caution(code, f"{words}: {count:,.0f}.", _SOURCE, serious=count > _MANY_SHIPS_SHARE * placed)
    if study.outlook.first_year is None:
        cause = "that of the newest ship" if fleet.newest_year else "since no year of building is known"
        message = f"The first year is taken as {first_year_of(study)}, {cause}."
        yield Caution(Code.FIRST_YEAR_ASSUMED, message, ("outlook", "first_year"))


def _of_years(study: Study) -> Iterator[Caution]:
    outlook, first_year, field = study.outlook, first_year_of(study), ("outlook", "last_year")
    if outlook.last_year <= first_year:
        message = f"The last year is not after {first_year}, so the scenario gives no growth."
        yield Caution(Code.NO_GROWTH, message, field, serious=True)
    elif outlook.last_year > SCENARIOS_END and outlook.scenario is not Scenario.NONE:
        message = f"The scenario ends in {SCENARIOS_END}; its yearly growth is carried on beyond."
        yield Caution(Code.SCENARIO_EXTENDED, message, field)


def _of_measures(study: Study, path: Path) -> Iterator[Caution]:
    field, market = ("outlook", "measures"), study.market
    for measure, stage in path.after.items():
        worse = stage.by_group.co2_t > path.before(measure).by_group.co2_t * (1 + 1e-9)
        if worse.any():
            names = ", ".join(stage.classes.groups[index].name for index in np.flatnonzero(worse))
            yield Caution(Code.MEASURE_RAISES_CO2, f"{measure.label}: CO₂ rises for {names}.", field)
    if Measure.SCALE in path.after:
        message = "Larger ships take over the work on their own long voyages. Feeders and larger ports are not counted."
        yield Caution(Code.FEEDERS_LEFT_OUT, message, field)
    if Measure.SPEED in path.after and not market.count_building_co2:
        before, after = path.before(Measure.SPEED).year.total, path.after[Measure.SPEED].year.total
        if (extra_t := float(after.building_co2_t - before.building_co2_t)) > 0:
            share_pct = 100 * extra_t / float(before.co2_t - after.co2_t)
            message = f"Building the extra ships takes back {share_pct:.0f} % of what lower speeds avoid. "
            message += "The totals leave that out."
            yield Caution(Code.BUILDING_CO2_LEFT_OUT, message, ("market", "count_building_co2"))
    if path.after and market.carbon_price_per_t:
        message = "Abatement costs are net of the carbon price that each avoided tonne saves."
        yield Caution(Code.NET_OF_CARBON_PRICE, message, ("market", "carbon_price_per_t"))
