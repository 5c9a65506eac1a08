"""SNNM against the band of two tank tests of the KVLCC2 tanker in head waves."""

from seamargin.validation.checks import Figure, Figures, Kind, declare_study, published
from seamargin.validation.symbols import added_resistance_coefficient


@declare_study(Kind.MEASURED, known_in="kvlcc2")
def figures() -> Figures:
    test = published("kvlcc2")
    for wavelength, low, high in zip(test["wavelength_of_length"], test["lowest"], test["highest"], strict=True):
        yield Figure(
            f"Added resistance coefficient at λ/L {wavelength} (measured {low} to {high})",
            round((low + high) / 2, 3),
            added_resistance_coefficient(test["ship"], wavelength, 0),
            round((high - low) / 2, 3),
        )
