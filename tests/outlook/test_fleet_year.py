"""One class by hand, and what must hold for any fleet."""

from dataclasses import fields, replace
from itertools import permutations

import numpy as np
import pytest

from sample_ships import BULKER
from seamargin import Market, Study
from seamargin.inputs.edits import with_currency
from seamargin.inputs.errors import Code
from seamargin.inputs.outlook import Measure, Outlook, world_fleet_2007
from seamargin.outlook.evaluate import evaluate_outlook
from seamargin.outlook.groups import groups_of, with_groups
from seamargin.outlook.measures import Slowing
from seamargin.outlook.steps import Step
from seamargin.outlook.year import Classes, Year, year_of

STUDY = Study(designs=(BULKER,), market=Market(fuel_price_per_t=630, carbon_price_per_t=10, interest_pct=5))
CAPESIZE = Classes.of([world_fleet_2007()[0].replace(classes=world_fleet_2007()[0].classes[:1])])


def with_outlook(study=STUDY, **changes):
    return study.replace(outlook=study.outlook.replace(**changes))


def random_study(seed):
    random, groups = np.random.default_rng(seed), []
    for group in world_fleet_2007():
        classes = [
            each.replace(
                ships=int(random.choice([0, 1, 40, 900])),
                speed_kn=each.speed_kn * random.uniform(1, 1.3),
                utilisation_pct=random.uniform(20, 100),
                power_kw=each.power_kw * random.uniform(0.3, 2),
            )
            for each in group.classes
        ]
        changes = {"replaced_pct": random.uniform(0, 100), "replaced_by_t": random.uniform(1e3, 2e5)}
        groups.append(group.replace(classes=tuple(classes), growth_factor=random.uniform(0, 5), **changes))
    market = Market(fuel_price_per_t=random.uniform(0, 1500), count_building_co2=bool(seed % 2))
    outlook = Outlook(measures=tuple(Measure), speed_abatement_cost=random.uniform(0, 200))
    return with_groups(STUDY.replace(market=market, outlook=outlook), groups)


def test_a_capesize_year_by_hand():
    # 7,500 nm at 14 kn is 22.321 days. 6 voyages at 95 % and 5 at 80 % of 15,430 kW: 3,340,871 kW·days.
    # 11 × 7.68 slow days and 6 × 3 in port at 20 %: 316,253 kW·days. At 190 g/kWh that is 16,676.5 t.
    year = year_of(CAPESIZE, STUDY).total
    assert year.ships == pytest.approx(782)
    assert year.work_tnm / 782 == pytest.approx(6 * 169_000 * 0.97 * 7500)
    assert (year.sea_days + year.slow_days + year.port_days) / 782 == pytest.approx(6 * 33 + 5 * 30, abs=0.02)
    assert year.fuel_t / 782 == pytest.approx(16_676.5, rel=1e-5)
    assert year.co2_t / 782 == pytest.approx(52_864.5, rel=1e-5)
    # Fuel 10,506,195; carbon 528,645; ship 11 % of 59 million + 730,000; 5 % on 245.9 million of cargo for 33 days.
    assert year.cost / 782 == pytest.approx(10_506_195 + 528_645 + 7_220_000 + 1_111_630, rel=1e-5)


def test_a_capesize_at_half_speed_by_hand():
    # Auxiliaries 635.75 kW. The rest falls to (0.125 + 0.15 × 0.5) / 1.15 / (0.3 + 0.7 √0.5) = 0.218766:
    # 3,703.4 kW laden and 3,197.1 in ballast, for 44.643 days a voyage. The voyages take 593.55 days for 348.02.
    year = year_of(replace(CAPESIZE, speed_share=0.5), STUDY).total
    kw_days = 44.643 * (6 * 3703.4 + 5 * 3197.1) + 316_253
    assert year.fuel_t / 782 == pytest.approx(kw_days * 24 * 190e-6, rel=1e-4)
    assert year.ships / 782 == pytest.approx(593.55 / 348.02, rel=1e-4)


@pytest.mark.parametrize("seed", range(3))
def test_every_measure_keeps_each_types_freight_work_in_any_order(seed):
    study = random_study(seed)
    for order in list(permutations(Measure))[seed::3]:
        path = evaluate_outlook(with_outlook(study, measures=order)).path
        assert tuple(path.after) == order
        for stage in path.after.values():
            assert stage.by_group.work_tnm == pytest.approx(path.as_usual.by_group.work_tnm, rel=1e-12)


@pytest.mark.parametrize("seed", range(4))
def test_the_ships_of_each_stage_can_do_its_work_in_their_days(seed):
    for stage in evaluate_outlook(random_study(seed)).path.after.values():
        typed, year = stage.classes.typed, stage.year
        laden_share = typed["cargo_voyages"] / (typed["cargo_voyages"] + typed["ballast_voyages"])
        laden_nm = year.sea_days * laden_share * 24 * typed["speed_kn"] * stage.classes.speed_share
        assert laden_nm * typed["payload_t"] * typed["utilisation_pct"] / 100 == pytest.approx(year.work_tnm)
        assert np.all(year.sea_days + year.port_days + year.slow_days <= 366 * year.ships)


@pytest.mark.parametrize("seed", range(4))
def test_types_worked_out_alone_add_up_to_the_fleet(seed):
    study = random_study(seed)
    last = evaluate_outlook(study).path.last
    alone = [evaluate_outlook(with_groups(study, [group])).path.last.year.total for group in groups_of(study)]
    for field in fields(Year):
        parts = [getattr(year, field.name) for year in alone]
        assert getattr(last.by_group, field.name) == pytest.approx(parts)
        assert getattr(last.year.total, field.name) == pytest.approx(sum(parts))


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize(
    ("measure", "of_outlook", "of_groups"),
    [
        (Measure.SCALE, {}, {"replaced_pct": 0}),
        (Measure.SCALE, {}, {"replaced_by_t": 20}),
        (Measure.SPEED, {"most_speed_cut_pct": 0}, {}),
        (Measure.SLENDER, {"slender_ships_pct": 0}, {}),
        (Measure.SLENDER, {}, {"slender_saving_pct": 0}),
        (Measure.ROUTING, {"routed_voyages_pct": 0}, {}),
        (Measure.ROUTING, {"routing_saving_pct": 0}, {}),
        (Measure.AIR_AND_SEA, {}, {}),
    ],
)
def test_a_measure_set_to_nothing_changes_nothing(measure, of_outlook, of_groups, seed):
    study = random_study(seed)
    nothing = with_groups(with_outlook(study, **of_outlook), [group.replace(**of_groups) for group in groups_of(study)])
    nothing = nothing.replace(air_and_sea=study.air_and_sea.replace(chosen=study.air_and_sea.improves_on))
    path, active = evaluate_outlook(nothing).path, evaluate_outlook(study).path
    assert active.after[measure].year.total.co2_t != active.before(measure).year.total.co2_t
    for field in fields(Year):
        after, before = (getattr(stage.year, field.name) for stage in (path.after[measure], path.before(measure)))
        assert after == pytest.approx(before, rel=1e-12)


def test_lower_speeds_stay_within_their_abatement_cost_and_use_it():
    study, today = STUDY.replace(market=Market(count_building_co2=True)), Classes.of(world_fleet_2007())
    slowing, before = Slowing.of(today, study), year_of(today, study)
    years = [year_of(slowing.at_cost(cost), study) for cost in (0, 20, 50, 100)]
    for cost, year in zip((0, 20, 50, 100), years, strict=True):
        assert cost - 5 < np.nanmax(Step(before, year).abatement_cost) <= cost + 1e-6
    assert np.all(np.diff([year.total.co2_t for year in years]) < 0)


def test_shares_multiply_and_growth_compounds():
    study = with_outlook(scenario="equal", last_year=2030, measures=("routing", "slender"), slender_ships_pct=50)
    path = evaluate_outlook(study).path
    left = path.last.by_group.co2_t / path.first_year.by_group.co2_t
    assert left[[0, 2]] == pytest.approx(2.66 ** (23 / 43) * 0.93 * np.array([0.88, 0.94]))


def test_another_currency_changes_the_cost_alone():
    study = with_outlook(measures=tuple(Measure))
    dollars, kroner = (evaluate_outlook(each).path.last.year for each in (study, with_currency(study, "NOK", 10)))
    assert kroner.co2_t == pytest.approx(dollars.co2_t)
    assert kroner.cost == pytest.approx(10 * dollars.cost)


def test_air_and_sea_touches_container_ships_alone():
    path = evaluate_outlook(with_outlook(measures=("air_and_sea",))).path
    left = path.last.by_group.co2_t / path.as_usual.by_group.co2_t
    assert left[2] == pytest.approx(301 / 387, abs=0.03)
    assert np.delete(left, 2) == pytest.approx(1)


@pytest.mark.parametrize(
    ("measures", "improves_on", "overlaps"),
    [
        (("scale", "air_and_sea"), 3, []),
        (("air_and_sea", "speed"), 3, [Code.SLOWING_COUNTED_TWICE]),
        (("scale", "air_and_sea"), 0, [Code.SIZE_COUNTED_TWICE]),
        (("scale", "speed", "air_and_sea"), 0, [Code.SLOWING_COUNTED_TWICE, Code.SIZE_COUNTED_TWICE]),
    ],
)
def test_a_saving_counted_twice_gets_a_serious_caution(measures, improves_on, overlaps):
    study = with_outlook(measures=measures).replace(air_and_sea=STUDY.air_and_sea.replace(improves_on=improves_on))
    assert [caution.code for caution in evaluate_outlook(study).cautions if caution.serious] == overlaps
