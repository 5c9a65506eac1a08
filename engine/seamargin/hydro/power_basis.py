"""What stays the same about the designs, whatever they carry and whatever the sea."""

from collections.abc import Callable
from dataclasses import dataclass

from seamargin.hydro import harvald
from seamargin.hydro.devices import SeaDevices
from seamargin.hydro.hull import Hull
from seamargin.hydro.measured import Measurements
from seamargin.hydro.shaft_line import ShaftLine
from seamargin.inputs.methods import Methods
from seamargin.units import Array, Values


@dataclass(frozen=True)
class Reference:
    """The ship that the papers' methods scale from."""

    hull: Hull
    resistance_n: Callable[[Values], Array]
    """Laden, in calm water, at a speed in m/s."""


@dataclass(frozen=True)
class TestedPropulsion:
    """What a self-propulsion test adds to the method's factors, at every draught and speed."""

    wake: Array
    thrust_deduction: Array
    rotative_efficiency: Array


@dataclass(frozen=True, kw_only=True)
class PowerBasis:
    methods: Methods
    laden: Hull
    """At the summer draught."""
    design_speed_m_s: Array
    shaft_efficiency: Array
    blade_area_ratio: Values
    design_draught_m: Values = 0.0
    ballast_draught_m: Values = 0.0
    harvald_group: Values = harvald.FULL
    built_factor: Values = 1.0
    """What the calibrated method takes on its blend to meet built ships."""
    resistance_factor: Values = 1.0
    """The design's own, on any method: typed, or what meets its measurements at the design draught."""
    measured: Measurements | None = None
    reference: Reference | None = None
    tested: TestedPropulsion | None = None
    shaft_line: ShaftLine | None = None
    """If the efficiency is that of the B-series."""
    swirl_factor: Values = 1.0
    """On the power, for devices ahead of the propeller and behind it."""
    sea_devices: SeaDevices | None = None

    @property
    def scaled_from(self) -> Reference:
        assert self.reference is not None, "the papers' methods need a reference ship"
        return self.reference
