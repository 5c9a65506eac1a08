"""FuelEU's intensity, balance and penalty against a published example."""

from seamargin.inputs.kinds import Fuel
from seamargin.rules import eu
from seamargin.validation.checks import Figure, Figures, Kind, declare_study, published


@declare_study(Kind.PUBLISHED_EXAMPLE)
def figures() -> Figures:
    case = published("fueleu")
    use = eu.fuel_use({Fuel(fuel): tonnes for fuel, tonnes in case["fuel_t"].items()}, None)
    for key, item, computed in (
        ("energy_mj", "energy, MJ", use.energy_mj),
        ("intensity_g_mj", "intensity, g/MJ", use.intensity_g_mj),
        ("balance_g", "balance, g", eu.balance_g(use, case["year"])),
        ("penalty_eur", "penalty, EUR", eu.penalty_eur(use, case["year"], 1)),
    ):
        label = f"ESSF example 1, quoted at second hand: {item}"
        yield Figure(label, case[key]["published"], computed, case[key]["tolerance"])
