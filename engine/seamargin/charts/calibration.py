"""How well a calibration on an office's own ships predicts each of them."""

import numpy as np

from seamargin.charts.description import Column, Table
from seamargin.charts.fleet import read_columns
from seamargin.charts.numbers import over_pct
from seamargin.fleet.calibration import OfficeFit


def fit_verdict(fit: OfficeFit) -> str:
    return "The bundled calibration predicts these ships better than their own does: keep it. " * fit.is_worse + (
        f"Fitted to {fit.fitted.sum():,} of {len(fit.fleet):,} ships. With each ship left out of the fit, the median "
        f"error in trial power is {fit.error_pct:.1f} %; the bundled calibration's is {fit.bundled_error_pct:.1f} %."
    )


def fit_table(fit: OfficeFit) -> Table:
    fleet = fit.fleet
    remarks = np.where(np.isnan(fit.actual_kw), "Lacks a figure", np.where(fit.fitted, "", "Far off, so not fitted"))
    estimated = np.isnan(fleet.usable("service_load_pct")) | np.isnan(fleet.usable("sea_margin_pct"))
    return Table(
        f"Calibration on {fleet.source}",
        (
            *read_columns(fleet, ("name", "ship_type", "deadweight_t", "speed_kn")),
            Column("Trial power", fit.actual_kw, "kW", 0, estimated=estimated.tolist()),
            Column("Predicted", fit.left_out_kw, "kW", 0),
            Column("Error", over_pct(fit.left_out_kw, fit.actual_kw), "%", 1),
            Column("Bundled error", over_pct(fit.bundled_kw, fit.actual_kw), "%", 1),
            Column("Remark", remarks.tolist()),
        ),
        f"{fit_verdict(fit)} Trial power is MCR times service load, less the sea margin, at the design draught; where "
        "the sheet lacks one of these three, the usual one stands in.",
    )
