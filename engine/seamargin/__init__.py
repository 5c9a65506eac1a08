"""Power, speed, cost, emissions and EEDI of a ship from its main dimensions.

The names here are the public interface, and later versions keep them working. The modules below are internal.
An input that has no class here is given as a dict with the study file's keys.

    result = evaluate(load_example("kamsarmax-tender"))
    result.designs[0].eedi.attained
"""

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
    "load_example",
    "load_study",
    "save_study",
]
