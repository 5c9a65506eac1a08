"""The terms of the worked examples, and each factor and rule by hand."""

import numpy as np
import pytest
from pytest import approx

from seamargin import EediDetails, InputError
from seamargin.inputs.kinds import ShipType
from seamargin.rules import cii, eexi
from seamargin.rules.eedi import IndexShip
from seamargin.rules.firing import Firing
from seamargin.rules.lines import phase_of
from seamargin.rules.machinery import Machinery
from seamargin.rules.minimum_power import minimum_power_kw
from seamargin.rules.sources import all_sources
from seamargin.rules.whole_eedi import all_factors, whole_eedi
from seamargin.validation.checks import published
from seamargin.validation.rules import attained


def ship(ship_type, deadweight_t=40_000):
    figures = {"speed_kn": 14, "mcr_kw": 12_000, "block_coefficient": 0.78, "lightweight_t": 9000}
    return IndexShip(ship_type=ShipType(ship_type), deadweight_t=deadweight_t, **figures)


@pytest.mark.parametrize("case", [*published("eedi")["attained"], published("eedi")["eexi"]], ids=lambda c: c["source"])
def test_the_terms_of_a_worked_example(case):
    terms, machinery = attained(case)
    computed = {
        "attained": terms.index,
        "pme_kw": terms.powers.main_kw,
        "pae_kw": terms.powers.aux_kw,
        "ppti_kw": terms.powers.motor_kw,
        "fdf_gas": machinery.gas_availability(),
    }
    assert {name: float(computed[name]) for name in case["worked"]} == approx(case["worked"], abs=1e-5)


@pytest.mark.parametrize(
    ("ship_type", "details", "expected"),
    [
        (
            "bulk_carrier",
            {"ice_class": "ia"},
            {"fj": 0.3918 * 40_000**0.0556, "fi": (1.0099 + 95.1 / 40_000) * 0.82 / 0.78, "fm": 1.05},
        ),
        ("container", {"ice_class": "ic"}, {"fi": 1.0041 + 58.5 / 40_000}),
        ("tanker", {"common_structural_rules": True, "strengthening_t": 400}, {"fi": 1.018 * 1.01}),
        ("tanker", {"shuttle_tanker": True}, {}),
        ("tanker", {"chemical_tanker": True, "cargo_volume_m3": 50_000}, {"fc": 0.8**-0.7 - 0.014}),
        ("tanker", {"cargo_volume_m3": 50_000, "cranes": 2}, {}),
        ("bulk_carrier", {"cargo_volume_m3": 80_000}, {"fc": 0.5**-0.15}),
        ("bulk_carrier", {"cargo_volume_m3": 50_000}, {}),
        ("gas_carrier", {"carries_lng": True, "cargo_volume_m3": 80_000}, {"fc": 0.5**-0.56}),
        (
            "general_cargo",
            {"cranes": 2, "crane_load_t": 50, "crane_reach_m": 20, "ramps_t": 200},
            {"fl": (1 + 2 * (51.9 + 32.11) / 40_000) * 1.005},
        ),
    ],
)
def test_correction_factors(ship_type, details, expected):
    factors = all_factors(ship(ship_type), EediDetails(**details))
    neutral = dict.fromkeys(("fj", "fi", "fc", "fl", "fm"), 1)
    assert {name: float(getattr(factors, name)) for name in neutral} == approx(neutral | expected)
    assert bool(factors.unverified) == ("ramps_t" in details or "strengthening_t" in details)


def test_a_shuttle_tanker_of_the_right_size():
    assert all_factors(ship("tanker", 100_000), EediDetails(shuttle_tanker=True)).fj == approx(0.77)


def test_saved_power_is_credited():
    details = EediDetails(saved_main_kw=1000, saved_main_share=0.5, saved_aux_kw=100)
    terms = whole_eedi(ship("tanker"), Machinery(ShipType.TANKER, Firing(details), 12_000), 170, 200)
    assert terms.index == approx(3.206 * (8500 * 170 + 450 * 200) / (40_000 * 14))


@pytest.mark.parametrize(
    ("ship_type", "dates", "phase"),
    [
        ("tanker", {}, 2),
        ("tanker", {"contract_date": "2012-12-31"}, -1),
        ("tanker", {"contract_date": "2024-12-31", "keel_date": "2026-01-01"}, 2),
        ("tanker", {"contract_date": "2024-12-31", "delivery_date": "2029-01-01"}, 3),
        ("tanker", {"keel_date": "30.06.2020"}, 1),
        ("roro_cargo", {"contract_date": "2015-08-31"}, -1),
        ("container", {"contract_date": "2022-04-01"}, 3),
        ("gas_carrier", {"contract_date": "2022-04-01"}, [2, 3]),
    ],
)
def test_phase_from_dates(ship_type, dates, phase):
    assert np.all(phase_of(ShipType(ship_type), EediDetails(**dates), np.array([14_999, 15_000]), 2) == phase)


@pytest.mark.parametrize(
    "details",
    [
        {"contract_date": "03/04/2025"},
        {"contract_date": "2025-01-01", "delivery_date": "2024-01-01"},
        {"other_engines": [{"share_pct": 60}, {"share_pct": 40}]},
        {"drive": "diesel_electric", "shaft_motor_kw": 500},
    ],
)
def test_impossible_details_are_refused(details):
    with pytest.raises(InputError):
        EediDetails(**details)


def test_required_eexi_rises_and_steps():
    sizes = np.array([9_999, 15_000, 199_999, 300_000])
    expected = np.array([np.nan, 0.9, 0.8, 0.85]) * 961.79 * np.minimum(sizes, 279_000) ** -0.477
    assert eexi.required_eexi(ShipType.BULK_CARRIER, sizes) == approx(expected, nan_ok=True)


def test_minimum_power():
    sizes = np.array([19_999, 80_000, 180_000])
    assert minimum_power_kw(ShipType.BULK_CARRIER, sizes) == approx([np.nan, 9478.3, 16_149], nan_ok=True)
    assert np.isnan(minimum_power_kw(ShipType.CONTAINER, 80_000))


def test_cii_lines_by_size_and_ratings_at_their_ends():
    assert cii.reference_cii(ShipType.BULK_CARRIER, 400_000) == approx(4745 * 279_000**-0.622)
    assert cii.required_cii(ShipType.LNG_CARRIER, 100_000, 2030) == approx(0.785 * 9.827)
    assert [cii.rating(value, np.array([1, 2, 3, 4])) for value in (1, 1.1, 4, 4.1)] == list("ABDE")


def test_every_rule_says_how_well_it_is_checked():
    known = {"regulation text", "two implementations", "one source", "unverified"}
    assert {source.checked for source in all_sources()} == known
