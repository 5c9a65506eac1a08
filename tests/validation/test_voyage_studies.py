import pytest

from seamargin import evaluate, load_example
from seamargin.hydro import lindstad
from seamargin.results.evaluate import round_trip_of
from seamargin.validation.report import STUDIES
from seamargin.voyage.priorities import Priority, plans
from seamargin.voyage.round_trip import RoundTrip

NAMES = ["lower-speeds", "sea-and-market", "tankers"]


def misses(name):
    return [figure.item for figure in STUDIES[name]() if not figure.finding(name).ok]


@pytest.mark.parametrize("name", NAMES)
def test_the_example_opens_without_doubt_of_its_figures_and_arrives_in_time(name):
    study = load_example(name)
    # The papers' engines are as they print them, with less than today's margins.
    assert {caution.code for caution in evaluate(study).cautions if caution.serious} <= {"margins_not_met"}
    assert any(leg.passage_days for leg in study.route.legs)
    assert not plans(round_trip_of(study))[Priority.ARRIVAL].late_h.any()


# In `tankers` the waves add less than the tolerances, so that study does not test them.
@pytest.mark.parametrize("name", ["lower-speeds", "sea-and-market"])
def test_the_study_fails_without_the_power_for_waves(name, monkeypatch):
    correct = lindstad.wave_power_w
    monkeypatch.setattr(lindstad, "wave_power_w", lambda *arguments: 0 * correct(*arguments))
    assert misses(name)


@pytest.mark.parametrize("name", ["lower-speeds", "tankers"])
def test_the_study_fails_if_speeds_ignore_the_cargo_capital(name, monkeypatch):
    correct = RoundTrip.__init__

    def without_interest(self, *arguments):
        correct(self, *arguments)
        self.interest_per_t_h = 0.0

    monkeypatch.setattr(RoundTrip, "__init__", without_interest)
    assert misses(name)


def test_one_share_of_the_engine_gives_the_calm_power_of_all_three_ships():
    designs = load_example("lower-speeds").designs
    assert [design.known_power_kw / design.power_kw for design in designs] == pytest.approx([0.88] * 3)


def test_a_tanker_in_calm_water_costs_what_a_hand_calculation_gives():
    study = load_example("tankers")
    legs = tuple(leg.replace(sections=leg.sections[:1]) for leg in study.route.legs)
    trip = round_trip_of(study.replace(route=study.route.replace(legs=legs), designs=study.designs[:1])).at(15.0)
    mcr_kw = 9950 * (0.6 + 0.4 * (15 / 16) ** 0.5) * (16 / 15) ** 3 * 1.15 / 0.9
    aux_kw, leg_h, cargo_t = 0.025 * mcr_kw + 250, 3150 / 15, 93_500
    hours = 2 * leg_h + 9.7 * 24
    fuel_t = 190e-6 * (9950 * (0.66 + 0.34 * 0.85 + 0.66) * leg_h + aux_kw * hours) + 0.003 * cargo_t
    interest = cargo_t * 600 * 0.15 / 365 * (leg_h / 24 + 10)
    assert trip.cost.item() == pytest.approx(600 * fuel_t + 16_400 * hours / 24 + interest, rel=1e-6)
