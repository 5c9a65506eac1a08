import math
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from pytest import approx

from seamargin.inputs.errors import InputError
from seamargin.inputs.route import Leg, Section
from seamargin.routing.legs import routed, section_tracks
from seamargin.routing.passages import PASSAGES
from seamargin.routing.ports import find_port
from seamargin.routing.sea_route import sea_route
from seamargin.routing.sphere import map_line, run_nm

NM_PER_DEGREE = 60.04


def route(*places, avoid=""):
    return sea_route([find_port(place) for place in places], avoid.split())


# The usual figures of distance tables. All but the first two are from memory and unverified.
@pytest.mark.parametrize(
    ("origin", "destination", "avoid", "usual_nm"),
    [
        ("Rotterdam", "Singapore", "", 8290),
        ("Rotterdam", "Singapore", "suez", 11_750),
        ("Santos", "Qingdao", "", 11_300),
        ("Shanghai", "Los Angeles", "", 5710),
        ("New York", "Rotterdam", "", 3380),
        ("New York", "Los Angeles", "", 4930),
        ("New York", "San Francisco", "panama", 13_120),
        ("Ras Tanura", "Yokohama", "", 6590),
        ("Port Hedland", "Qingdao", "", 3580),
        ("Rotterdam", "Gdansk", "kiel", 900),
        ("Suez", "Port Said", "", 88),
    ],
)
def test_the_distance_is_within_four_per_cent_of_the_usual_figure(origin, destination, avoid, usual_nm):
    assert route(origin, destination, avoid=avoid).distance_nm == approx(usual_nm, rel=0.04)


def test_the_way_back_is_as_long_and_takes_the_passages_in_reverse():
    out, back = route("Rotterdam", "Singapore"), route("Singapore", "Rotterdam")
    assert out.passages == back.passages[::-1] == ("dover", "gibraltar", "suez", "bab_el_mandeb", "malacca")
    assert back.distance_nm == approx(out.distance_nm)


@pytest.mark.parametrize(("avoid", "passage"), [("suez", "panama"), ("suez panama", "good_hope")])
def test_closing_a_canal_does_not_open_the_arctic(avoid, passage):
    found = route("Rotterdam", "Yokohama", avoid=avoid)
    assert passage in found.passages
    assert map_line(found.track)[1].max() < 60


CROSSINGS = {
    "oresund": ("Gothenburg", "Gdansk"),
    "suez": ("Piraeus", "Jeddah"),
    "panama": ("Colon", "Balboa"),
    "kiel": ("Hamburg", "Gdansk"),
    "malacca": ("Colombo", "Singapore"),
    "bab_el_mandeb": ("Jeddah", "Mumbai"),
    "gibraltar": ("Lisbon", "Barcelona"),
    "dover": ("Le Havre", "Rotterdam"),
    "sunda": ("Cape Town", "Jakarta"),
    "lombok": ("9.5S 115.5E", "7.8S 115.9E"),
    "torres": ("Brisbane", "Singapore"),
    "magellan": ("Montevideo", "Valparaiso"),
}
ONLY_WAYS = {
    "hormuz": ("Ras Tanura", "Mumbai"),
    "bosporus": ("Odesa", "Piraeus"),
    "st_lawrence": ("Duluth", "Halifax"),
}


@pytest.mark.parametrize("key", [key for key in PASSAGES if key not in ONLY_WAYS])
def test_a_closed_passage_is_sailed_round(key):
    usual, other = route(*CROSSINGS[key]), route(*CROSSINGS[key], avoid=key)
    assert key in usual.passages and key not in other.passages
    assert other.distance_nm > usual.distance_nm + 30


@pytest.mark.parametrize("key", ONLY_WAYS)
def test_a_blocked_route_is_an_error_that_names_the_passage(key):
    with pytest.raises(InputError, match=f"no sea route .* with the {PASSAGES[key]} closed"):
        route(*ONLY_WAYS[key], avoid=key)


@pytest.mark.parametrize(
    ("places", "message"),
    [
        (("47N 8E", "Rotterdam"), "lies inland"),
        (("Rotterdam", "23N 10E", "Lagos"), "23.00°N 10.00°E lies inland"),
        (("0N 180E", "0N 180W"), "the same place"),
        (("Rotterdam",), "needs two places"),
    ],
)
def test_an_impossible_route_is_refused(places, message):
    with pytest.raises(InputError, match=message):
        route(*places)


@pytest.mark.parametrize(
    ("places", "note"),
    [
        (("Houston", "Rotterdam"), "nm of land"),
        (("Rotterdam", "Gdansk"), "Kiel Canal"),
        (("Baku", "Istanbul"), "Volga–Don Canal"),
        (("78N 5E", "Rotterdam"), "no account of ice"),
    ],
)
def test_a_doubtful_route_has_a_note(places, note):
    assert note in " ".join(route(*places).notes)


def test_a_main_trade_has_no_note():
    assert route("Rotterdam", "Singapore").notes == ()


def test_a_port_at_the_head_of_a_fjord_is_left_by_the_fjord():
    assert map_line(route("Narvik", "Rotterdam").track)[1].max() < 68.5


def test_open_water_is_crossed_on_the_great_circle():
    north = math.radians(40)
    arc_deg = math.degrees(math.acos(math.sin(north) ** 2 + math.cos(north) ** 2 * math.cos(math.radians(40))))
    assert route("40N 60W", "40N 20W").distance_nm == approx(NM_PER_DEGREE * arc_deg, rel=1e-4)
    assert route("0N 179E", "0N 179W").distance_nm == approx(NM_PER_DEGREE * 2, rel=1e-4)


def test_a_long_great_circle_is_not_taken_through_the_ice():
    assert map_line(route("50S 170W", "57S 75W").track)[1].min() > -62


def test_a_track_over_the_date_line_is_stored_within_180_and_drawn_without_a_jump():
    track = route("Shanghai", "Los Angeles").track
    east = map_line(track)[0]
    assert max(abs(point.longitude_deg) for point in track) <= 180
    assert np.abs(np.diff(east)).max() < 2
    assert east[-1] == approx(360 - 118.2, abs=0.3)


def test_threads_do_not_share_their_closed_passages():
    with ThreadPoolExecutor(4) as pool:
        found = list(pool.map(lambda avoid: route("Piraeus", "Jeddah", avoid=avoid), ["", "suez"] * 4))
    assert ["suez" in each.passages for each in found] == [True, False] * 4


def test_a_routed_leg_keeps_its_sections_in_proportion_and_the_limits_set_by_hand():
    leg, _ = routed(
        Leg(
            origin=find_port("0N 178E"),
            destination=find_port("0N 178W"),
            passages=("own_port", "suez", "panama_old"),
            sections=(Section(distance_nm=100), Section(distance_nm=300)),
        )
    )
    first, second = section_tracks(leg)
    assert [section.distance_nm for section in leg.sections] == [60, 180]
    assert leg.passages == ("own_port",)
    assert first[-1] == second[0] == approx((0, 179))
    assert run_nm(second)[-1] == approx(3 * NM_PER_DEGREE, rel=1e-4)
    assert section_tracks(routed(leg.replace(origin=None))[0]) == ()
