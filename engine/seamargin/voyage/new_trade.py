"""A new study of one ship on the round trip between its ports."""

from collections.abc import Sequence

from seamargin.hydro.estimates import OVERALL_OF_LPP
from seamargin.inputs.library import home_load_pct, new_study
from seamargin.inputs.place import Place
from seamargin.inputs.study import Study
from seamargin.inputs.vessel import Vessel
from seamargin.inputs.waterway import bundled_waterways
from seamargin.routing.legs import findings, round_trip
from seamargin.routing.passages import PASSAGE_NAMES
from seamargin.voyage.waterways import allowed_draught_m

_EASILY_AVOIDED = ("kiel", "oresund")


def study_between(vessel: Vessel, year: int, ports: Sequence[Place]) -> Study:
    """A ship too deep for the Kiel Canal or the Øresund goes round. Suez and Panama are the user's to weigh."""
    loa_m, shallow = (
        OVERALL_OF_LPP * vessel.lpp_m,
        (each for each in bundled_waterways() if each.key in _EASILY_AVOIDED),
    )
    closed = [each.key for each in shallow if vessel.draught_m > allowed_draught_m(each, loa_m, vessel.beam_m)]
    return new_study(vessel, year, round_trip(ports, home_load_pct(vessel), closed))


def route_notes(study: Study) -> list[str]:
    """What the search told of a study that `study_between` has just made."""
    legs = study.route.legs
    notes = [
        f"The ship is too deep for the {PASSAGE_NAMES[key]}, so the route goes round. "
        "The Route panel can open it, under Passages and waypoints."
        for leg in legs
        for key in leg.avoid
    ]
    return list(dict.fromkeys([*notes, *(note for leg in legs if (found := findings(leg)) for note in found.notes)]))
