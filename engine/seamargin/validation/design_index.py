"""Tables 0-1 to 0-3 of the 2007 report on a CO2 design index."""

from seamargin.rules.design_index import average_sfc_g_kwh, co2_design_index
from seamargin.validation.checks import Figure, Figures, Kind, declare_study, published


@declare_study(Kind.PUBLISHED_EXAMPLE, known_in="design_index")
def figures() -> Figures:
    for case in published("design_index")["cases"]:
        name, sfc_g_kwh, mcr_kw = case["name"], case["sfc_g_kwh"], case["mcr_kw"]
        index = co2_design_index(sfc_g_kwh, mcr_kw, case["deadweight_t"], case["speed_kn"])
        half_a_digit = 0.5 * 10 ** -case["decimals"]
        yield Figure(f"{name}: index, g/t·km", case["index"], index, half_a_digit)
        if "daily_fuel_t" in case:
            daily_fuel_t = sfc_g_kwh / average_sfc_g_kwh(1, mcr_kw)
            yield Figure(f"{name}: fuel, t/day", case["daily_fuel_t"], daily_fuel_t, 0.5, Kind.ARITHMETIC)
