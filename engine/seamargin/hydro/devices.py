"""Devices that save power. Those on the hull are part of the trial curve; air and rotors act only at sea."""

from dataclasses import dataclass

import numpy as np

from seamargin.bundled import table
from seamargin.hydro import harvald, rotors
from seamargin.hydro.designs import Designs
from seamargin.hydro.estimates import oldness
from seamargin.hydro.seas import Seas
from seamargin.inputs.methods import CalmMethod, Methods
from seamargin.units import Array, Values

SWIRL_DEVICES = ("pre_swirl", "post_swirl")


def swirl_pct(designs: Designs, methods: Methods, place: str) -> tuple[Array, Array]:
    """What the device at one of `SWIRL_DEVICES` saves on a bare hull, and what the curve holds of that already."""
    rule, fine = table("devices"), designs.form("harvald_group") == harvald.FINE

    def typed_or(name: str, estimate: Array) -> Array:
        typed = designs.each(lambda vessel: getattr(getattr(vessel, place), name, 0))
        return np.where(np.isnan(typed), estimate, typed)

    def usual_saving_pct(of_fine_hull: int) -> Array:
        return designs.each(
            lambda vessel: (own := getattr(vessel, place)) and rule["saving_pct"][own.kind][of_fine_hull]
        )

    calibrated = designs.each(lambda vessel: methods.calm is CalmMethod.CALIBRATED and not vessel.measurements)
    on_full_hull, on_fine_hull = rule["usual_pct"][place]
    held_pct = calibrated * (1 - oldness(designs)) * np.where(fine, on_fine_hull, on_full_hull)
    return typed_or("saving_pct", np.where(fine, usual_saving_pct(1), usual_saving_pct(0))), typed_or(
        "held_pct", held_pct
    )


def net_saving(saving_pct: Values, held_pct: Values) -> Array:
    """As a share of a curve's power."""
    return np.maximum(1 - (100 - saving_pct) / (100 - held_pct), 0)


def swirl_factor(designs: Designs, methods: Methods) -> Values:
    """On the power. Devices ahead and behind recover the same losses, so the smaller saving counts by half."""
    if not any(vessel.pre_swirl or vessel.post_swirl for vessel in designs.vessels):
        return 1.0
    ahead, behind = (net_saving(*swirl_pct(designs, methods, place)) for place in SWIRL_DEVICES)
    return (1 - np.maximum(ahead, behind)) * (1 - np.minimum(ahead, behind) / 2)


@dataclass(frozen=True)
class AirLayer:
    """Air lubrication at the design speed and draught."""

    friction_saved_kw: Values
    compressors_kw: Values
    speed_m_s: Values
    draught_m: Values

    @classmethod
    def of(cls, saving_pct: Values, compressors_pct: Values, power_kw: Values, *design_point: Values) -> "AirLayer":
        return cls(power_kw * (saving_pct + compressors_pct) / 100, power_kw * compressors_pct / 100, *design_point)

    def saved_kw(self, speed_m_s: Values, draught_m: Values, compressor_weight: Values = 1.0) -> Array:
        """Net. The flat bottom is the same at any draught. The air is turned off where it does not pay."""
        by_speed = np.power(speed_m_s / self.speed_m_s, table("devices")["air_lubrication"]["speed_exponent"])
        compressors_kw = self.compressors_kw * draught_m / self.draught_m
        return np.maximum(self.friction_saved_kw * by_speed - compressor_weight * compressors_kw, 0)


@dataclass(frozen=True, eq=False)
class SeaDevices:
    """Their electricity is counted as if the main engine made it."""

    designs: Designs
    air: AirLayer | None

    @classmethod
    def of(cls, designs: Designs, power_kw: Array, speed_m_s: Array, draught_m: Values) -> "SeaDevices | None":
        """From the trial power at the design speed and draught. None if no design has any."""

        def of_air(name: str) -> Array:
            return designs.each(lambda vessel: getattr(vessel.air_lubrication, name, 0))

        if any(vessel.air_lubrication for vessel in designs.vessels):
            return cls(
                designs, AirLayer.of(of_air("saving_pct"), of_air("compressors_pct"), power_kw, speed_m_s, draught_m)
            )
        return cls(designs, None) if any(vessel.rotors for vessel in designs.vessels) else None

    def rotors_in(self, seas: Seas) -> Array | None:
        """Polynomials for `rotors.at_speed`, which gives (thrust or power, 1, design, sea, speed)."""
        own = [rotors.in_seas(vessel.rotors, seas) if vessel.rotors else None for vessel in self.designs.vessels]
        if (some := next((each for each in own if each is not None), None)) is None:
            return None
        return np.stack([0 * some if each is None else each for each in own], axis=2)[:, :, None]
