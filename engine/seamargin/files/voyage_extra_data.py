"""Weather routing, the charter party's table and the emissions, as plain data."""

from dataclasses import asdict
from typing import Any

from seamargin.files.plain_data import plain
from seamargin.results.charter import LOADINGS, Charter, charter
from seamargin.results.emissions import DesignEmissions, emissions
from seamargin.results.result import StudyResult
from seamargin.results.weather_routing import PRIORITIES, WeatherRouting, weather_routing
from seamargin.voyage.priorities import Priority


def extra_data(result: StudyResult) -> list[dict[str, Any]]:
    """For each of the study's designs, in order. What is unknown is None."""
    routings, quoted, emitted = (
        [weather_routing(result, each) for each in PRIORITIES],
        charter(result),
        emissions(result),
    )
    return [
        plain(
            {
                "weather_routing": {each.priority.value: _routing_data(each, design.position) for each in routings},
                "charter": _charter_data(quoted, design.position),
                "emissions": _emissions_data(emitted.of[design], emitted.priority) if design.sails else None,
            }
        )
        for design in result.designs
    ]


def _routing_data(routing: WeatherRouting, row: int) -> dict[str, Any]:
    quantities = vars(routing.direct)
    return {
        "speeds_kn": routing.speeds_kn[:, row].tolist(),
        "out_of_range": bool(routing.out_of_range[row]),
        "direct": {name: values[row] for name, values in quantities.items()},
        "longer": {name: routing.longer(name)[row] for name in quantities},
        "break_even_extra_pct": {name: routing.break_even_pct(name)[row] for name in quantities},
    }


def _charter_data(quoted: Charter, row: int) -> dict[str, Any]:
    by_loading = {
        loading: {
            "main_t_day": quoted.in_service.main_t_day[index, row].tolist(),
            "clean_main_t_day": quoted.clean.main_t_day[index, row].tolist(),
            "load_pct": quoted.in_service.load_pct[index, row].tolist(),
        }
        for index, loading in enumerate(LOADINGS)
    }
    return {
        "speed_kn": quoted.speeds_kn.tolist(),
        "out_of_range": quoted.out_of_range[row].tolist(),
        **by_loading,
        "sea_auxiliary_t_day": quoted.sea_auxiliary_t_day[row],
        "port_t_day": quoted.port_t_day[row],
    }


def _emissions_data(own: DesignEmissions, priority: Priority) -> dict[str, Any]:
    return {
        "priority": priority.value,
        "round_trip": asdict(own.exhaust),
        "unverified": list(own.unverified),
        "eu": {
            "applies": own.eu_applies,
            "fueleu_applies": own.fueleu_applies,
            "in_scope_pct": own.in_scope_pct,
            "intensity_g_mj": own.intensity_g_mj,
            "years": [asdict(each) for each in own.years],
        },
    }
