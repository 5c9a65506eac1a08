"""A new study between two ports, as the window makes it."""

from functools import cache

from seamargin.inputs.library import starting_study, with_found_legs
from seamargin.routing.legs import rerouted
from seamargin.routing.ports import find_port


@cache
def _between(origin, destination, avoid):
    study = starting_study()
    ends = {"origin": find_port(origin), "destination": find_port(destination), "avoid": avoid}
    return with_found_legs(study, rerouted(study.route.legs, 0, lambda leg: leg.replace(**ends)))


def trade(origin, destination, avoid=(), **route):
    study = _between(origin, destination, avoid)
    return study.replace(route=study.route.replace(**{"year": 2027} | route))


def with_first_leg(study, **changes):
    first, *others = study.route.legs
    return study.replace(route=study.route.replace(legs=(first.replace(**changes), *others)))
