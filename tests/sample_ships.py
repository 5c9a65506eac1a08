"""Designs and studies that the engine's tests start from."""

from seamargin import Leg, Methods, Route, SeaShare, Section, Study, Vessel, evaluate
from seamargin.analyses.analysis import Workings
from seamargin.analyses.exports import analysis_sheets
from seamargin.files.plain_data import plain
from seamargin.hydro.designs import Designs
from seamargin.hydro.ships import build_ships

KNOT = 1852 / 3600

BULKER = Vessel(
    name="Bulker", ship_type="bulk_carrier", lpp_m=200, beam_m=32, draught_m=12, deadweight_t=52_000, speed_kn=14
)
BOXSHIP = Vessel(
    name="Boxship", ship_type="container", lpp_m=250, beam_m=38, draught_m=12, deadweight_t=52_000, speed_kn=22
)
KAMSARMAX = Vessel(
    name="K", ship_type="bulk_carrier", lpp_m=225.3, beam_m=32.26, draught_m=14.45, deadweight_t=81_700, speed_kn=14.3
).replace(lightweight_t=13_800, power_kw=10_000, loa_m=229)
PAPERS = Methods(
    calm="scaled", waves="lindstad", wind="frontal_drag", efficiency="lindstad", speed_at_summer_draught=True
)
HOLTROP = Methods(calm="holtrop", speed_at_summer_draught=True)


def ships_of(*vessels, methods=None):
    return build_ships(Designs(vessels), methods or Methods())


def section(distance_nm, **shares_pct):
    return Section(distance_nm=distance_nm, seas=tuple(SeaShare(sea=k, share_pct=v) for k, v in shares_pct.items()))


def out_and_back(each_way, **fields):
    return Route(legs=(Leg(sections=(each_way,)), Leg(load_pct=0, sections=(each_way,))), **fields)


def result_of(vessel, **study_fields):
    return evaluate(Study(designs=(vessel,), **study_fields)).designs[0]


WITHOUT_ESTIMATE = {
    *("known_speed_kn", "known_power_kw", "known_draught_m"),
    *("air_draught_m", "hold_volume_m3", "teu", "lane_length_m"),
}


def sheets_of(result, *analyses):
    return analysis_sheets(Workings(result), *(analysis for analysis in analyses if analysis.applies(result)))


def data_of(result, *analyses):
    """For each design, as the JSON has it."""
    workings = Workings(result)
    return [plain({each.key: each.data(workings, design) for each in analyses}) for design in result.designs]
