"""Distances against NGA Pub. 151, Distances Between Ports (public domain), and the rules that a track keeps."""

import csv
from itertools import pairwise
from pathlib import Path

import numpy as np
import pytest

from seamargin.bundled import table
from seamargin.routing.land import coasts, land_grid, on_land, overland_nm
from seamargin.routing.open_water import is_open, open_between
from seamargin.routing.passages import PASSAGES
from seamargin.routing.sea_route import find_route
from seamargin.routing.sphere import between_nm, map_line, vectors


def test_distances_agree_with_pub_151():
    with (Path(__file__).parents[1] / "data" / "pub151_distances.csv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    errors = [abs(find_route(row["from"], row["to"]).distance_nm / float(row["pub151_nm"]) - 1) for row in rows]
    assert np.median(errors) < 0.015
    assert np.percentile(errors, 90) < 0.05
    assert max(errors) < 0.1


@pytest.mark.parametrize(("origin", "destination"), [("Auckland", "Balboa"), ("Apia", "Suva")])
def test_where_lanes_are_sparse_the_track_is_near_the_great_circle_and_has_few_points(origin, destination):
    route = find_route(origin, destination)
    assert route.distance_nm < between_nm(route.track[0], route.track[-1]) + 60
    assert len(route.track) < 20


@pytest.mark.parametrize("destination", ["Gothenburg", "Le Havre"])
def test_a_port_is_left_by_water_on_the_side_that_serves(destination):
    track = find_route("Bergen", destination).track
    assert map_line(track)[1].max() < track[0].latitude_deg + 0.02
    assert overland_nm([track])[0] < 1


def test_the_way_back_is_the_way_out():
    assert find_route("Manila", "Qingdao").track == find_route("Qingdao", "Manila").track[::-1]


def test_a_waypoint_is_not_straightened_away():
    assert (30, -40) in find_route("Halifax", "Lisbon", via="30N 40W").track


@pytest.mark.parametrize(
    ("origin", "destination", "south_deg", "north_deg"),
    [
        ("Cape Town", "Melbourne", -51, 0),
        ("Santos", "Qingdao", -44, 40),
        ("Yokohama", "Seattle", 0, 57),
    ],
)
def test_straightening_keeps_out_of_the_ice(origin, destination, south_deg, north_deg):
    latitudes_deg = map_line(find_route(origin, destination).track)[1]
    assert south_deg < latitudes_deg.min() and latitudes_deg.max() < north_deg


def test_open_water_begins_four_miles_from_every_coast():
    east, north = coasts()[:2, np.abs(coasts()[1]) < 80][:, ::5]
    for bearing in np.arange(8) * np.pi / 4:
        off = [north + 4 / 60 * np.cos(bearing), east + 4 / 60 * np.sin(bearing) / np.cos(np.radians(north))]
        assert not is_open(np.column_stack(off)).any()


@pytest.mark.parametrize(
    ("start", "end", "expected"),
    [
        ((-10, -5.7), (-20, -5.7), False),  # over St Helena
        ((-10, -6.5), (-20, -6.5), True),
        ((20, 10), (25, 15), False),  # the Sahara, with no coast between
        ((30, 170), (35, -170), True),
        ((59, 175), (59, -175), False),  # the ice of the Bering Sea
        ((24.5, -78.8), (23.5, -78), False),  # the Great Bahama Bank
    ],
)
def test_a_great_circle_is_open_only_without_land_ice_or_reefs(start, end, expected):
    assert open_between(vectors([start]), vectors([end]))[0] == expected


def test_the_grid_of_a_harbour_holds_across_the_date_line():
    north, east = np.linspace(-17.2, -16, 30), np.linspace(179.01, 180.6, 30)
    land = land_grid(north, east)
    assert (
        land.ravel().tolist() == on_land(np.array([(y, (x + 180) % 360 - 180) for y in north for x in east])).tolist()
    )
    assert land[:, east > 180].any() and not land.all()


@pytest.mark.parametrize("key", PASSAGES)
def test_a_gate_ends_on_land_so_that_no_straight_line_slips_round_it(key):
    assert on_land(np.array(table("passages")["passages"][key]["gate"])).all()


def test_no_parallel_meets_an_area_to_keep_off_more_than_twice():
    for name, ring in table("passages")["keep_off"].items():
        rises = [after[0] > before[0] for before, after in pairwise([*ring, ring[0]]) if after[0] != before[0]]
        assert sum(first != second for first, second in pairwise([*rises, rises[0]])) == 2, name


def test_a_closed_strait_is_not_cut_through_between_places_in_open_water():
    usual, other = (find_route("50.3N 0E", "52N 2.7E", avoid=avoid) for avoid in ((), "dover"))
    assert usual.passages == ("dover",)
    assert other.distance_nm > 1000 and other.passages == ()


def test_closing_a_passage_does_not_shorten_a_route():
    usual, other = (find_route("Port Hedland", "Qingdao", avoid=avoid) for avoid in ((), "lombok"))
    assert usual.distance_nm <= other.distance_nm * 1.001
