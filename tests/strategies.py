"""Hypothesis strategies over all the input that the program accepts, however unlike a ship it is."""

import math

from hypothesis import reject
from hypothesis import strategies as st

from seamargin import InputError, Leg, Market, Methods, Route, Rules, SeaShare, SeaState, Section, Study, Vessel
from seamargin.inputs.fields import Choice, Flag, Number
from seamargin.inputs.kinds import ShipType
from seamargin.inputs.record import declared_fields
from seamargin.inputs.vessel import BEAM_TO_DRAUGHT_LIMITS, LENGTH_TO_BEAM_LIMITS

VESSEL_FIELDS = declared_fields(Vessel)
names = st.text(min_size=1, max_size=12).filter(str.strip)


def values(field, low=-math.inf, high=math.inf):
    """What a field declares, within narrower limits if given."""
    if isinstance(field, Choice):
        return st.sampled_from(field.options)
    if isinstance(field, Flag):
        return st.booleans()
    low, high = max(low, field.low), min(high, field.high)
    if low > high:
        return st.nothing()
    if field.whole:
        return st.integers(low, high)
    spreads = [st.floats(low, high), st.integers(0, 1000).map(lambda step: low + (high - low) * step / 1000)]
    if low > 0:
        spreads.append(st.integers(0, 1000).map(lambda step: low * (high / low) ** (step / 1000)))
    return st.one_of(spreads).map(lambda value: min(max(value, low), high))


@st.composite
def some_fields(draw, record_type, limits=None, without=()):
    """Few, many or none of a record's fields, as keywords."""
    fields = {
        name: values(field, *(limits or {}).get(name, ()))
        for name, field in declared_fields(record_type).items()
        if isinstance(field, Number | Choice | Flag) and name not in without
    }
    share = draw(st.sampled_from([0, 1, 3, 9]))
    return {name: draw(field) for name, field in fields.items() if share and draw(st.integers(0, 9)) < share}


@st.composite
def vessels(draw, name="Ship"):
    def number(field, *limits):
        return draw(values(VESSEL_FIELDS[field], *limits))

    length = number("lpp_m")
    beam = number("beam_m", length / LENGTH_TO_BEAM_LIMITS[1], length / LENGTH_TO_BEAM_LIMITS[0])
    draught = number("draught_m", beam / BEAM_TO_DRAUGHT_LIMITS[1], beam / BEAM_TO_DRAUGHT_LIMITS[0])
    block = number("block_coefficient") if draw(st.booleans()) else None
    floats_t = 1.025 * length * beam * draught * (block or 1)
    deadweight = number("deadweight_t", 0, 0.9999 * floats_t)
    main = {
        "ship_type": draw(st.sampled_from(ShipType)),
        "lpp_m": length,
        "beam_m": beam,
        "draught_m": draught,
        "block_coefficient": block,
        "deadweight_t": deadweight,
        "speed_kn": number("speed_kn"),
    }
    box_surface = length * beam + 2 * (length + beam) * draught
    limits = {
        "lightweight_t": (0, floats_t - deadweight),
        "depth_m": (draught, math.inf),
        "loa_m": (length, 1.35 * length),
        "waterline_length_m": (0.9 * length, 1.15 * length),
        "length_over_surface_m": (0.9 * length, 1.2 * length),
        **dict.fromkeys(("entrance_length_m", "run_length_m", "bow_length_m"), (0.02 * length, 0.7 * length)),
        **dict.fromkeys(("ballast_draught_m", "design_draught_m", "known_draught_m"), (0.25 * draught, draught)),
        "bulb_height_m": (0, draught),
        "propeller_diameter_m": (0.15 * draught, 1.3 * draught),
        "bulb_area_m2": (0, 0.25 * beam * draught),
        "transom_area_m2": (0, 0.5 * beam * draught),
        "wetted_surface_m2": (0.35 * box_surface, 1.3 * box_surface),
        "midship_coefficient": (block or 0, 1),
    }
    details = draw(some_fields(Vessel, limits, without=main))
    try:
        return Vessel(name=name, **main, **details)
    except InputError:  # rounding at the edge of a limit
        reject()


@st.composite
def seas(draw, name="Sea"):
    height_m = draw(values(declared_fields(SeaState)["wave_height_m"]))
    return SeaState(name=name, wave_height_m=height_m, **draw(some_fields(SeaState, without=["wave_height_m"])))


@st.composite
def methods(draw):
    fields = declared_fields(Methods)
    choices = {name: draw(values(field)) for name, field in fields.items() if isinstance(field, Choice)}
    return Methods(**choices, **draw(some_fields(Methods, without=choices)))


@st.composite
def sections(draw, sea_names):
    weights = {name: draw(st.integers(0, 4)) for name in sea_names}
    total = sum(weights.values())
    shares = tuple(SeaShare(sea=name, share_pct=100 * weight / total) for name, weight in weights.items() if total)
    distance_nm = draw(values(declared_fields(Section)["distance_nm"]))
    return Section(distance_nm=distance_nm, seas=shares, **draw(some_fields(Section, without=["distance_nm"])))


@st.composite
def routes(draw, sea_names=()):
    load = declared_fields(Leg)["load_pct"]
    loads_pct = [draw(values(load, 0.1)), *draw(st.lists(values(load), max_size=2))]
    legs = tuple(
        Leg(
            load_pct=load_pct,
            passages=tuple(draw(st.lists(st.sampled_from(["suez", "kiel", "dover"]), max_size=1))),
            sections=tuple(draw(st.lists(sections(sea_names), min_size=1, max_size=2))),
            **draw(some_fields(Leg, without=["load_pct"])),
        )
        for load_pct in loads_pct
    )
    return Route(legs=legs, **draw(some_fields(Route)))


@st.composite
def studies(draw, most_designs=3):
    design_names = draw(st.lists(names, min_size=1, max_size=most_designs, unique=True))
    sea_names = draw(st.lists(names, max_size=3, unique=True))
    a_design = st.none() | st.sampled_from(design_names)
    return Study(
        title=draw(st.text(max_size=20)),
        notes=draw(st.text(max_size=40)),
        base_design=draw(a_design),
        designs=tuple(draw(vessels(name)) for name in design_names),
        seas=tuple(draw(seas(name)) for name in sea_names),
        route=draw(routes(sea_names)),
        market=Market(**draw(some_fields(Market))),
        methods=draw(methods()).replace(reference_design=draw(a_design)),
        rules=Rules(**draw(some_fields(Rules))),
    )
