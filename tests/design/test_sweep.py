import numpy as np
import pytest
from pytest import approx

from design.design_spaces import PANAMAX, spaced
from sample_ships import KAMSARMAX
from seamargin import InputError, Market, Study, evaluate
from seamargin.design.figures import metacentric_height_m, roll_period_s
from seamargin.design.optimum import optimum
from seamargin.design.sweep import grid, pareto_front, sweep, sweep_points, variants_of
from seamargin.hydro.designs import Designs
from seamargin.hydro.ships import build_ships
from seamargin.inputs.design_space import Limits, Variable
from seamargin.inputs.library import typical_vessels
from seamargin.inputs.waterway import Waterway
from seamargin.voyage.ship_cost import series_factor

LIBRARY = {vessel.name: vessel for vessel in typical_vessels()}


def with_base(vessel):
    return PANAMAX.replace(designs=(vessel,))


@pytest.mark.parametrize("hold", ["deadweight", "block_coefficient"])
@pytest.mark.parametrize("name", ["Panamax", "4,250 TEU", "Coaster", "Car carrier"])
def test_a_swept_point_equals_the_same_ship_alone(name, hold):
    base = LIBRARY[name]
    about = [(key, 0.98 * getattr(base, key), 1.1 * getattr(base, key), 3) for key in ("lpp_m", "beam_m", "draught_m")]
    study = spaced(*about, ("speed_kn", 0.9 * base.speed_kn, base.speed_kn, 2), study=with_base(base), hold=hold)
    swept = sweep(study)
    for index in (17, 30, 53):
        alone = evaluate(with_base(swept.vessel(index, "Alone"))).designs[0]
        best = alone.at_speed["cost"]
        expected = {"cost_per_t": best.cost_per_t, "co2_g_per_tnm": best.co2_g_per_tnm, "eedi": alone.eedi.attained}
        expected |= {key: alone.particulars[key] for key in swept.figures.keys() & alone.particulars.keys()}
        assert {key: swept.figures[key][index] for key in expected} == approx(expected, rel=1e-6)
        box_t = 1.025 * alone.vessel.lpp_m * alone.vessel.beam_m * alone.vessel.draught_m
        weight_t = alone.vessel.deadweight_t + alone.particulars["lightweight_t"]
        assert weight_t == approx(box_t * alone.particulars["block_coefficient"], rel=1e-6)
    held = swept.figures["deadweight_t" if hold == "deadweight" else hold][swept.margins["Enough buoyancy"] > 0]
    assert np.ptp(held) < 5e-4 * held[0]


@pytest.mark.parametrize(
    "known",
    [
        {},
        {"lightweight_t": 11_000, "building_price_m": 41},
        {"block_coefficient": 0.86, "daily_rate": 15_000, "power_kw": 9800},
        {"known_power_kw": 7000, "known_speed_kn": 13.5, "wetted_surface_m2": 12_000},
    ],
)
def test_the_unchanged_variant_is_the_base_ship(known):
    study = with_base(LIBRARY["Panamax"].replace(**known))
    base = evaluate(study).designs[0].particulars
    figures = sweep_points(variants_of(study), {Variable.BEAM: np.array([32.2, 38])}).figures
    for name in ("block_coefficient", "lightweight_t", "calm_design_power_kw", "power_kw", "daily_rate"):
        assert figures[name][0] == approx(base[name], rel=2e-3), name
    assert figures["lightweight_t"][1] > 1.04 * base["lightweight_t"] and figures["daily_rate"][1] > base["daily_rate"]


def test_a_hull_too_small_for_its_weight_is_forbidden():
    swept = sweep(spaced(("beam_m", 30, 34, 2)))
    assert swept.allowed().tolist() == [False, True] and swept.margins["Enough buoyancy"][0] < 0


@pytest.mark.parametrize(
    "space",
    [
        {},
        {"objective": "emissions", "required_speed_kn": 13},
        {"objective": "profit", "hold": "block_coefficient", "limits": Limits(waterways=("kamsar",), most_beam_m=37)},
        {"required_speed_kn": 13.5, "limits": Limits(boundary_speed=True, least_roll_period_s=12)},
    ],
)
def test_the_optimiser_is_never_worse_than_a_fine_grid(space):
    best = optimum(sweep(spaced(("lpp_m", 200, 260, 5), ("beam_m", 31, 44, 5), **space))).best
    fine = sweep(spaced(("lpp_m", 200, 260, 40), ("beam_m", 31, 44, 40), **space))
    least = fine.score[fine.best()]
    assert best.allowed()[0] and best.score[0] <= least + 1e-6 * abs(least)


def test_a_binding_limit_is_named_with_its_worth():
    limits = Limits(most_beam_m=36, most_draught_m=20)
    found = optimum(sweep(spaced(("beam_m", 32, 42, 6), hold="block_coefficient", limits=limits)))
    (binding,) = found.binding
    assert found.best.figures["beam_m"][0] == approx(36, abs=0.1) and binding.limit == "Beam at most 36 m"
    assert binding.lifted.figures["beam_m"][0] > 37 and binding.lifted.score[0] < found.best.score[0]


@pytest.mark.parametrize(("draught_m", "density", "passes"), [(14.5, None, True), (14.5, 1, False), (15, 1, True)])
def test_a_canal_must_be_passed_at_the_draught_in_its_own_water(draught_m, density, passes):
    # 14.45 m at sea is about 14.8 m in fresh water.
    river = Waterway(key="river", name="River", draught_m=draught_m, water_density_t_m3=density)
    study = Study(designs=(KAMSARMAX,), waterways=(river,))
    swept = sweep(spaced(("speed_kn", 13, 14, 2), study=study, limits=Limits(waterways=("river",))))
    assert (swept.margins["River: draught"] > 0).tolist() == [passes] * 2


@pytest.mark.parametrize(("drive", "checked"), [(None, True), ("diesel_electric", False)])
def test_minimum_power_limits_only_a_drive_that_needs_an_eedi(drive, checked):
    study = Study(designs=(KAMSARMAX.replace(eedi={"drive": drive}),))
    swept = sweep(spaced(("speed_kn", 13, 14, 2), study=study, limits=Limits(minimum_power=True)))
    assert np.isfinite(swept.margins.get("Minimum power", np.nan)).all() == checked


def test_limits_that_leave_no_ship_are_named():
    limits = Limits(most_beam_m=34, least_deadweight_t=95_000, most_draught_m=20)
    swept = sweep(spaced(("beam_m", 32, 42, 6), hold="block_coefficient", limits=limits))
    with pytest.raises(InputError, match='"Beam at most 34 m" and "Deadweight at least 95,000 t" together'):
        optimum(swept)


def test_too_large_a_sweep_is_refused_at_once():
    with pytest.raises(InputError, match="1,000,000 designs"):
        grid(spaced(("lpp_m", 200, 260, 1000), ("beam_m", 31, 44, 1000)).design_space.ranges)


def test_a_sweep_can_be_cancelled():
    def cancel(share):
        raise KeyboardInterrupt(share)

    with pytest.raises(KeyboardInterrupt) as stopped:
        sweep(spaced(("lpp_m", 200, 260, 400), ("beam_m", 31, 44, 400)), cancel)
    assert stopped.value.args[0] < 0.01


def test_the_pareto_front():
    cost, co2 = np.array([3.0, 1, 2, 2, 0, 4]), np.array([1.0, 5, 3, 4, 0, 1])
    assert pareto_front(cost, co2, cost > 0) == [1, 2, 0]


def test_stability_by_hand():
    vessel = LIBRARY["Panamax"].replace(block_coefficient=0.816, waterplane_coefficient=0.9)  # 0.8 on the waterline
    hull = build_ships(Designs([vessel]), Study(designs=(vessel,)).methods).hull
    gm_m = 14.55 * (5 / 6 - 0.8 / 2.7) + 1.04 * 0.81 / 12 * 32.2**2 / (0.8 * 14.55) - 11.2
    assert metacentric_height_m(hull, 11.2).item() == approx(gm_m)
    period_s = 2 * (0.373 + 0.023 * 32.2 / 14.55 - 0.043 * 2.244) * 32.2 / gm_m**0.5
    assert roll_period_s(hull, np.array(gm_m)).item() == approx(period_s)


def test_a_series_saves_at_each_doubling():
    assert series_factor(Market(series_ships=2, series_saving_pct=10)) == approx(0.95)
    assert series_factor(Market(series_ships=200, series_saving_pct=10)) == approx(0.9**3, rel=0.01)
