"""What a study allows for service: typed, or fitted to ships in service."""

from seamargin.bundled import table
from seamargin.hydro.power import Allowances
from seamargin.inputs.methods import CalmMethod
from seamargin.inputs.route import ALLOWANCES
from seamargin.inputs.study import Study


def allowances_pct(study: Study) -> dict[str, float]:
    """By the route's field. The defaults were fitted on top of the calibrated method, so no other method gets them."""
    fitted, calibrated = table("calibration")["allowances"], study.methods.calm is CalmMethod.CALIBRATED
    return {
        name: typed if (typed := getattr(study.route, name)) is not None else float(calibrated * fitted[name])
        for name in ALLOWANCES
    }


def allowances_of(study: Study) -> Allowances:
    return Allowances(**{name.removesuffix("_pct"): pct / 100 for name, pct in allowances_pct(study).items()})


def on_trial(study: Study) -> Study:
    return study.replace(route=study.route.replace(**dict.fromkeys(ALLOWANCES, 0.0)))
