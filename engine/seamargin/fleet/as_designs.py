"""The ships of a sheet as designs in columns, one type at a time, for the power methods."""

from collections.abc import Iterator

import numpy as np

from seamargin.fleet.by_type import ship_types
from seamargin.fleet.gaps import first_known, lengths_m
from seamargin.hydro.designs import Designs
from seamargin.inputs.fleet import Fleet
from seamargin.inputs.kinds import Fuel
from seamargin.inputs.library import typical_vessels
from seamargin.inputs.vessel import BEAM_TO_DRAUGHT_LIMITS, LENGTH_TO_BEAM_LIMITS, Vessel
from seamargin.units import SEA_WATER_T_M3, Array, Mask

NEEDED = ("lpp_m", "beam_m", "draught_m", "deadweight_t", "speed_kn")
_HELPFUL = (
    *("depth_m", "block_coefficient", "lightweight_t", "gross_tonnage", "year_built", "design_draught_m"),
    *("service_load_pct", "sea_margin_pct", "main_sfc_g_kwh", "aux_sfc_g_kwh", "aux_power_kw"),
)


class FleetDesigns:
    """A ship's own MCR is left out."""

    def __init__(self, fleet: Fleet) -> None:
        self._fleet = fleet
        self.columns: dict[str, Array] = {name: fleet.usable(name) for name in (*NEEDED, *_HELPFUL)}
        self.columns["lpp_m"] = lengths_m(fleet)
        usual_margin_pct = Vessel.model_fields["sea_margin_pct"].default
        self.columns["sea_margin_pct"] = first_known(self.columns["sea_margin_pct"], usual_margin_pct)
        length, beam, draught, deadweight_t, _ = needed = [self.columns[name] for name in NEEDED]
        self.complete: Mask = ~np.isnan(sum(needed))
        self.possible: Mask = (
            (np.clip(length / beam, *LENGTH_TO_BEAM_LIMITS) == length / beam)
            & (np.clip(beam / draught, *BEAM_TO_DRAUGHT_LIMITS) == beam / draught)
            & (deadweight_t < SEA_WATER_T_M3 * length * beam * draught * np.fmin(self.columns["block_coefficient"], 1))
        )

    def groups(self, chosen: Mask | bool = True) -> Iterator[tuple[Mask, Designs]]:
        """The ships that can be worked out, by type and fuel, with their rows."""
        stand_in = {name: getattr(typical_vessels()[0], name) for name in ("name", *NEEDED)}
        fuels = self._fleet.texts("fuel")
        for ship_type, of_type in ship_types(self._fleet):
            usable = of_type & self.complete & self.possible & chosen
            for fuel in dict.fromkeys(fuels[usable]):
                rows = usable & np.equal(fuels, np.array(fuel, dtype=object))
                vessel = Vessel(ship_type=ship_type, fuel=fuel and Fuel(fuel), **stand_in)
                yield rows, Designs([vessel], {name: values[rows] for name, values in self.columns.items()})
