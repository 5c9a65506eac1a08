import re

import pytest
from pytest import approx

from seamargin.bundled import table
from seamargin.inputs.errors import InputError
from seamargin.routing.approach import is_inland
from seamargin.routing.ports import all_ports, find_port, port_choices


@pytest.mark.parametrize(
    ("typed", "code"),
    [
        ("  rotterdam ", "NLRTM"),
        ("nl rtm", "NLRTM"),
        ("Port of Rotterdam", "NLRTM"),
        ("Rotterdam, Holland", "NLRTM"),
        ("Antwerp", "BEANR"),
        ("Gdańsk", "PLGDN"),
        ("Göteborg", "SEGOT"),
        ("St. Petersburg", "RULED"),
        ("Hongkong", "HKHKG"),
        ("Rio de Janeiro", "BRRIO"),
        ("Zeebrugge", "BEZEE"),
        ("Santos", "BRSSZ"),
        ("Newcastle, Australia", "AUNTL"),
        ("Portland Oregon", "USPDX"),
        ("Cartagena, ES", "ESCAR"),
    ],
)
def test_a_port_is_found_as_people_type_it(typed, code):
    assert find_port(typed).locode == code


def test_namesakes_are_listed_and_never_guessed():
    with pytest.raises(InputError, match=r"Colombia \(COCTG\).*Spain \(ESCAR\).*Add the country"):
        find_port("Cartagena")


@pytest.mark.parametrize(
    ("typed", "message"),
    [
        ("Roterdam", "Near to it: Rotterdam, Netherlands"),
        ("Rotterdam, Peru", "No port is known"),
        ("Xyzzy", 'No port is known as "Xyzzy". A UN/LOCODE'),
        (" , ", "Name a port"),
        ("120, 30", "latitude comes first"),
        ("10N 190E", "off the globe"),
        ("51 75N 4 06E", "under 60"),
        ("51N 4S", "is no position"),
    ],
)
def test_what_is_no_place_is_refused_with_its_cause(typed, message):
    with pytest.raises(InputError, match=message):
        find_port(typed)


@pytest.mark.parametrize("typed", ["-33.9, -18.1", "-33,9; -18,1", "33°54'S 18°06'W", "W18.1 S33.9", "−33.9 −18.1"])
def test_a_position_is_read_in_the_usual_forms(typed):
    assert find_port(typed).point == approx((-33.9, -18.1))


def test_each_choice_finds_itself_and_none_is_an_airport():
    assert all(find_port(choice).label == choice for choice in port_choices())
    assert [choice for choice in port_choices() if re.search(r"\b(apt|airport)\b", choice, re.IGNORECASE)] == []


def test_the_amendments_name_ports_that_exist_and_lie_by_the_water():
    amendments, places = table("ports"), {port.place.locode: port.place for port in all_ports()}
    assert {*amendments["famous"], *amendments["other_names"]} <= set(places)
    assert [code for code, *_ in amendments["ports"] if is_inland(places[code].point)] == []
