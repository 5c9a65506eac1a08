"""The account of one round trip, and the same per tonne, per tonne-mile, per day and per year."""

from dataclasses import dataclass

from seamargin.units import Array


@dataclass(frozen=True, kw_only=True)
class Trip:
    """Money is in the study's currency. All arrays have one shape."""

    speed_kn: Array
    """As ordered; the mean by distance if the sections have their own."""
    mean_speed_kn: Array
    """As sailed: lower where the engine cannot hold the ordered speed."""
    sea_days: Array
    days: Array
    trips_per_year: Array
    cargo_t: Array
    work_tnm: Array
    sea_fuel_t: Array
    fuel_t: Array
    fuel_co2_t: Array
    fossil_co2_t: Array
    """Without that of certified bio and e-fuels."""
    cii_co2_t: Array
    """As the CII counts them."""
    building_co2_t: Array
    """The trip's share of the CO2 of building the ship, if the study counts that."""
    fuel_cost: Array
    carbon_cost: Array
    ets_cost: Array
    fueleu_cost: Array
    uk_ets_cost: Array
    net_zero_cost: Array
    ship_cost: Array
    dues_cost: Array
    cargo_cost: Array
    """Interest on the cargo's value."""

    @property
    def co2_t(self) -> Array:
        return self.fuel_co2_t + self.building_co2_t

    @property
    def cost(self) -> Array:
        return self.burning_cost + self.ship_cost + self.dues_cost + self.cargo_cost

    @property
    def rules_cost(self) -> Array:
        return self.ets_cost + self.fueleu_cost + self.uk_ets_cost + self.net_zero_cost

    @property
    def burning_cost(self) -> Array:
        """The fuel, and all that is charged for its emissions."""
        return self.fuel_cost + self.carbon_cost + self.rules_cost

    @property
    def cost_per_t(self) -> Array:
        return self.cost / self.cargo_t

    @property
    def cost_per_1000_tnm(self) -> Array:
        return 1000 * self.cost / self.work_tnm

    @property
    def co2_g_per_tnm(self) -> Array:
        return 1e6 * self.co2_t / self.work_tnm

    @property
    def fuel_co2_g_per_tnm(self) -> Array:
        return 1e6 * self.per_tonne_mile(self.fuel_co2_t)

    @property
    def fuel_t_per_sea_day(self) -> Array:
        return self.sea_fuel_t / self.sea_days

    def per_tonne(self, total: Array) -> Array:
        return total / self.cargo_t

    def per_tonne_mile(self, total: Array) -> Array:
        return total / self.work_tnm

    def per_day(self, total: Array) -> Array:
        return total / self.days

    def per_year(self, total: Array) -> Array:
        return total * self.trips_per_year
