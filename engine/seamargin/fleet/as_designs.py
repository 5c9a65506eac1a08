"""The ships of a sheet as designs: many in columns, or one for a study."""

import math
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

import numpy as np

from seamargin.fleet.indices import ship_types
from seamargin.fleet.plausibility import first_known, lengths_m
from seamargin.hydro.designs import Designs
from seamargin.hydro.estimates import OVERALL_OF_LPP
from seamargin.inputs.errors import InputError
from seamargin.inputs.fields import Number
from seamargin.inputs.fleet import SHIP_FIELDS, Fleet
from seamargin.inputs.kinds import Fuel, ShipType
from seamargin.inputs.library import nearest_typical, typical_vessels
from seamargin.inputs.vessel import BEAM_TO_DRAUGHT_LIMITS, LENGTH_TO_BEAM_LIMITS, Vessel
from seamargin.units import SEA_WATER_T_M3, Array, Mask

NEEDED = ("lpp_m", "beam_m", "draught_m", "deadweight_t", "speed_kn")
_HELPFUL = (
    *("depth_m", "block_coefficient", "lightweight_t", "gross_tonnage", "year_built", "design_draught_m"),
    *("service_load_pct", "sea_margin_pct", "main_sfc_g_kwh", "aux_sfc_g_kwh", "aux_power_kw"),
)
_DIMENSIONS = ("lpp_m", "beam_m", "draught_m")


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


def design_from_ship(fleet: Fleet, position: int) -> Vessel:
    """Main particulars that the sheet lacks are scaled from a typical vessel, and listed as assumed."""
    name = str(fleet.texts("name")[position] or f"Row {fleet.rows[position]}")[:200]
    numeric = (key for key, field in SHIP_FIELDS.items() if isinstance(field, Number) and key in Vessel.model_fields)
    known = {key: value for key in numeric if not math.isnan(value := float(fleet.usable(key)[position]))}
    listed_type = fleet.texts("ship_type")[position]
    if listed_type is None or "deadweight_t" not in known:
        lacks = "a ship type that Seamargin knows" if listed_type is None else "a deadweight"
        raise InputError(f'"{name}" cannot become a design without {lacks}. Add it to the sheet.')
    ship_type = ShipType(listed_type)
    typical = nearest_typical(ship_type, known["deadweight_t"])
    scale = (known["deadweight_t"] / typical.deadweight_t) ** (1 / 3)
    main: dict[str, Any] = {key: round(getattr(typical, key) * scale, 1) for key in _DIMENSIONS}
    if "loa_m" in known:
        main["lpp_m"] = round(known["loa_m"] / OVERALL_OF_LPP, 1)
    main["draught_m"] = max(main["draught_m"], known.get("design_draught_m", 0))
    main["speed_kn"] = typical.speed_kn
    assumed = tuple(key for key in main if key not in known)
    main |= {key: known.pop(key) for key in (*main, "deadweight_t") if key in known}
    try:
        vessel = Vessel(name=name, ship_type=ship_type, fuel=fleet.texts("fuel")[position], assumed=assumed, **main)
        for key, value in known.items():
            # A detail that clashes with assumed dimensions says more about those than about the ship.
            with suppress(*([InputError] if assumed else [])):
                vessel = vessel.replace(**{key: value})
    except InputError as error:
        raise InputError(f'"{name}" cannot become a design. {error}') from error
    return vessel
