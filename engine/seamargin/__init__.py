"""Power, speed, cost, emissions and EEDI of a ship from its main dimensions.

The names here are the public interface, and later versions keep them working. The modules below are internal.
An input that has no class here is given as a dict with the study file's keys.

    result = evaluate(load_example("kamsarmax-tender"))
    result.designs[0].eedi.attained
"""

from importlib import import_module
from typing import TYPE_CHECKING

from seamargin.files.examples import load_example
from seamargin.files.study_file import load_study, save_study
from seamargin.inputs.eedi_details import EediDetails, OtherEngine
from seamargin.inputs.errors import InputError
from seamargin.inputs.market import Market
from seamargin.inputs.methods import Methods
from seamargin.inputs.route import Leg, Route, SeaShare, Section
from seamargin.inputs.sea import SeaState
from seamargin.inputs.study import Rules, Study
from seamargin.inputs.vessel import Vessel
from seamargin.results.evaluate import evaluate
from seamargin.version import __version__

# These load when first asked for, so that the window's start does not wait for them.
_LATE = {
    "evaluate_outlook": "outlook.evaluate",
    "find_route": "routing.sea_route",
    "rate_fleet": "fleet.rating",
    "read_fleet": "files.sheets.read",
    "sweep_designs": "design.exploration",
}
if TYPE_CHECKING:
    from seamargin.design.exploration import sweep_designs
    from seamargin.files.sheets.read import read_fleet
    from seamargin.fleet.rating import rate_fleet
    from seamargin.outlook.evaluate import evaluate_outlook
    from seamargin.routing.sea_route import find_route
else:  # hidden from mypy, which would then allow any name

    def __getattr__(name: str) -> object:
        if name not in _LATE:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(f"{__name__}.{_LATE[name]}"), name)


def __dir__() -> list[str]:
    return __all__


__all__ = [
    "EediDetails",
    "InputError",
    "Leg",
    "Market",
    "Methods",
    "OtherEngine",
    "Route",
    "Rules",
    "SeaShare",
    "SeaState",
    "Section",
    "Study",
    "Vessel",
    "__version__",
    "evaluate",
    "evaluate_outlook",
    "find_route",
    "load_example",
    "load_study",
    "rate_fleet",
    "read_fleet",
    "save_study",
    "sweep_designs",
]
