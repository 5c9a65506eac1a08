"""What keeps a design from sailing the route as it is laid out."""

from collections.abc import Iterator, Mapping

from seamargin.inputs.errors import Caution, Code
from seamargin.inputs.kinds import ShipType
from seamargin.inputs.place import SAME_PORT_NM
from seamargin.inputs.route import Leg, Route
from seamargin.inputs.study import Study
from seamargin.inputs.waterway import Waterway
from seamargin.routing.atlas import has_atlas
from seamargin.routing.sphere import between_nm
from seamargin.voyage.course import course_of
from seamargin.voyage.loading import DRAUGHT_ROUNDING_M, LEAST_CARGO_OF_DEADWEIGHT
from seamargin.voyage.round_trip import DRIFTING_KN
from seamargin.voyage.sailing import Sailing
from seamargin.voyage.speeds import fastest_through_water_kn
from seamargin.voyage.waterways import on_the_way

_WORTH_SAYING = 0.1  # of the distance
_CANALS = {"suez", "panama", "kiel", "st_lawrence"}


class RouteChecks:
    def __init__(self, study: Study, sailing: Sailing) -> None:
        self._study, self._sailing = study, sailing
        self._fastest_kn = fastest_through_water_kn(sailing)
        self._ground_kn = self._fastest_kn + sailing.current_kn

    def sails(self, row: int) -> bool:
        """Whether the design makes way on every section. If not, its round trip means nothing."""
        return bool(self._ground_kn[:, row].min() > DRIFTING_KN)

    def cautions(self, name: str, figures: Mapping[str, float], row: int) -> Iterator[Caution]:
        yield from self._legs(name, figures, row)
        yield from dict.fromkeys(self._sections(name, row))

    def _legs(self, name: str, figures: Mapping[str, float], row: int) -> Iterator[Caution]:
        loadings, ship_type = self._sailing.loadings, self._sailing.ships.designs.vessels[row].ship_type
        for index, (leg, loading) in enumerate(zip(self._study.route.legs, loadings.of_leg, strict=True)):
            path = ("route", "legs", index)
            for message in too_large_for(self._study, leg, ship_type, figures):
                yield Caution(Code.TOO_LARGE_FOR_WATERWAY, message, (*path, "name"), name, serious=True)
            limit_m = loadings.draught_limit_m[loading, row].item()
            stated_m = loadings.stated_limit_m[loading, row].item()
            fresh = f" That is at sea; in the waterway's lighter water it is {stated_m:.2f} m."
            fresh = fresh if stated_m > limit_m + DRAUGHT_ROUNDING_M else ""
            draught_m = self._sailing.model.hull.draught_m[loading, row].item()
            cargo_t, wanted_t = loadings.cargo_t[loading, row].item(), loadings.wanted_t[loading, row].item()
            if draught_m > limit_m + DRAUGHT_ROUNDING_M:
                even = (
                    "in ballast" if cargo_t <= LEAST_CARGO_OF_DEADWEIGHT * figures["deadweight_t"] else "short-loaded"
                )
                message = f'It draws {draught_m:.1f} m even {even}, but leg "{leg.name}" allows {limit_m:.1f} m.'
                yield Caution(Code.OVER_DRAUGHT_LIMIT, message + fresh, (*path, "draught_limit_m"), name, serious=True)
            elif cargo_t < wanted_t - 0.5:
                message = f'Short-loaded by {wanted_t - cargo_t:,.0f} t to draw {limit_m:.2f} m on leg "{leg.name}".'
                yield Caution(Code.SHORT_LOADED, message + fresh, (*path, "draught_limit_m"), name)

    def _sections(self, name: str, row: int) -> Iterator[Caution]:
        sailing = self._sailing
        fastest_kn, ground_kn = self._fastest_kn[:, row].ravel().tolist(), self._ground_kn[:, row].ravel().tolist()
        for number, reach in enumerate(sailing.course.reaches):
            section, path = reach.section, ("route", "legs", reach.leg, "sections", reach.place)
            where = f'section {reach.place + 1} of leg "{self._study.route.legs[reach.leg].name}"'
            if ground_kn[number] <= DRIFTING_KN:
                cause = f"It makes no way in the seas of {where}"
                if section.current_kn < 0 and fastest_kn[number] > DRIFTING_KN:
                    cause = f"The current of {-section.current_kn:g} kn on {where} is stronger than the ship"
                    cause += f", which makes {fastest_kn[number]:.1f} kn at full power"
                message = f"{cause}. The round trip cannot be sailed."
                yield Caution(Code.CANNOT_SAIL, message, (*path, "current_kn"), name, serious=True)
            if section.water_depth_m is not None:
                draught_m = sailing.model.hull.aft_draught_m[sailing.loading_of[number], row].item()
                if section.water_depth_m <= draught_m:
                    message = f"It draws {draught_m:.1f} m, and {where} is {section.water_depth_m:g} m deep."
                    yield Caution(Code.AGROUND, message, (*path, "water_depth_m"), name, serious=True)


def too_large_for(study: Study, leg: Leg, ship_type: ShipType, figures: Mapping[str, float]) -> Iterator[str]:
    for waterway in on_the_way(study, leg.passages):
        for sizes in oversize(waterway, ship_type, figures):
            yield f'Too large for the {waterway.name} on leg "{leg.name}": {sizes}.'


def oversize(waterway: Waterway, ship_type: ShipType, figures: Mapping[str, float]) -> Iterator[str]:
    for what, size_m, limit_m in (
        ("length overall", figures["loa_m"], waterway.length_for(ship_type)),
        ("beam", figures["beam_m"], waterway.beam_m),
        ("air draught", figures["air_draught_m"], waterway.air_draught_m),
    ):
        if limit_m is not None and size_m > limit_m:
            yield f"its {what} is {size_m:.4g} m, the limit {limit_m:g} m"


def route_cautions(study: Study) -> Iterator[Caution]:
    """Those that hold for any design."""
    yield from _nox_area_cautions(study)
    yield from climate_cautions(study.route)
    yield from _counted_twice(study)
    yield from _free_canals(study.route)
    for index, leg in enumerate(study.route.legs):
        for code, doubt in _left_behind(study.route, index):
            yield Caution(code, f'Leg "{leg.name}": {doubt}', ("route", "legs", index, "name"), serious=True)


def _nox_area_cautions(study: Study) -> Iterator[Caution]:
    """A tier that is typed for control areas must not be dropped unsaid."""
    route, terms = study.route, study.voyage.emissions
    marked = route.port_nox_area or any(section.nox_area for leg in route.legs for section in leg.sections)
    if terms.control_area_tier and terms.control_area_tier is not terms.nox_tier and not marked and route.year is None:
        yield Caution(
            Code.NO_NOX_AREA,
            f"{terms.control_area_tier.label} is chosen for control areas, but holds nowhere: an oil of its own does "
            "not make a section a NOx area.",
            ("route", "legs", 0, "sections", 0, "nox_area"),
            serious=True,
            advice='Tick "NOx control area" on the sections, or for the ports, that lie in one.',
        )


def climate_cautions(route: Route) -> Iterator[Caution]:
    course = course_of(route)
    for index, (leg, way) in enumerate(zip(route.legs, course.ways, strict=True)):
        path, advice = ("route", "legs", index, "name"), "Give those sections seas of their own."
        if way.empty_nm and not any(reach.ocean for reach in way.reaches):
            cause = "The atlas has nothing" if has_atlas() else "This copy has no atlas"
            message = f'{cause} for leg "{leg.name}", so {way.empty_nm:,.0f} nm are sailed in calm water.'
            yield Caution(Code.NO_CLIMATE, message, path, serious=True, advice=advice)
        elif way.empty_nm > _WORTH_SAYING * leg.distance_nm:
            message = (
                f'The atlas has nothing for {way.empty_nm:,.0f} nm of leg "{leg.name}"; its nearest seas stand in.'
            )
            yield Caution(Code.NO_CLIMATE, message, path, serious=way.empty_nm > leg.distance_nm / 4, advice=advice)
        elif route.months and not leg.places and not leg.track and not any(each.seas for each in leg.sections):
            message = f'Leg "{leg.name}" has neither ports nor seas, so it is sailed in calm water.'
            yield Caution(Code.NO_CLIMATE, message, path, serious=True, advice="Name its ports, or give it seas.")
    if route.climate_table and not any(reach.own_share for reach in course.reaches):
        message = "The study's own climate table is not used: it has no row near the track in the route's months."
        yield Caution(Code.NO_CLIMATE, message, ("route", "atlas_height_pct"), serious=True)
    if (weak := sum(way.weak_nm for way in course.ways) / route.distance_nm) > _WORTH_SAYING:
        message = (
            f"The atlas is weak on {100 * weak:.0f} % of the route: near coasts, in the far north or in enclosed seas. "
            "Near coasts its waves are up to half too high."
        )
        yield Caution(Code.WEAK_CLIMATE, message, ("route", "atlas_height_pct"))


def _counted_twice(study: Study) -> Iterator[Caution]:
    route, market, course = study.route, study.market, course_of(study.route)
    if route.slow_zone_days and any(reach.canal_kn for reach in course.reaches):
        message = "Canals take their own time on this route. The time in slow zones comes on top of it."
        yield Caution(Code.CANAL_COUNTED_TWICE, message, ("route", "slow_zone_days"))
    if route.year and market.carbon_price_per_t and market.count_ets and any(call.eu_share for call in course.calls):
        message = "The carbon price is paid on top of the EU ETS, which the route's year brings in."
        yield Caution(Code.CARBON_PRICED_TWICE, message, ("market", "carbon_price_per_t"))


def _free_canals(route: Route) -> Iterator[Caution]:
    for index in sorted({reach.leg for reach in course_of(route).reaches if reach.canal_kn}):
        if not (leg := route.legs[index]).canal_dues:
            message = f'Leg "{leg.name}" takes a canal, and the cost holds no dues for it.'
            path = ("route", "legs", index, "canal_dues")
            yield Caution(Code.CANAL_WITHOUT_DUES, message, path, serious=True, advice="Type the canal dues.")


def leg_doubts(route: Route, index: int) -> list[str]:
    """Without the leg's name, to stand beside the leg."""
    return [doubt for _, doubt in _left_behind(route, index)]


def _left_behind(route: Route, index: int) -> Iterator[tuple[Code, str]]:
    """What is easily left behind when a leg's ports or passages change."""
    leg, following = route.legs[index], route.legs[(index + 1) % len(route.legs)]
    if not leg.track:
        return
    next_leg = f'The next leg, "{following.name}",'
    if not following.track:
        yield Code.NEXT_LEG_UNROUTED, f"{next_leg} has no sea route and keeps its {following.distance_nm:,.0f} nm."
    elif (end := leg.destination) and (start := following.origin) and between_nm(end.point, start.point) > SAME_PORT_NM:
        yield Code.GAP_BETWEEN_LEGS, f"{next_leg} starts at {start.name}. The way there is not counted."
    if leg.canal_dues and not _CANALS.intersection(leg.passages):
        yield Code.DUES_WITHOUT_CANAL, "Canal dues are still charged, though the route takes no canal."
