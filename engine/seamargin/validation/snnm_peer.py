"""SNNM in regular waves from all headings, against another program."""

from seamargin.validation.checks import Figure, Figures, Kind, declare_study, published
from seamargin.validation.symbols import added_resistance_coefficient

TOLERANCE = 0.0001  # the last digit given


@declare_study(Kind.OTHER_PROGRAM)
def figures() -> Figures:
    peer = published("snnm_peer")
    for name, hull in peer["hulls"].items():
        for heading_deg, values in hull["by_heading"].items():
            for wavelength, value in zip(peer["wavelength_of_length"], values, strict=True):
                yield Figure(
                    f"{name}: added resistance coefficient at {heading_deg}°, λ/L {wavelength}",
                    value,
                    added_resistance_coefficient(hull["ship"], wavelength, float(heading_deg)),
                    TOLERANCE,
                )
