"""Any ship of a fleet as a design."""

import math
from contextlib import suppress
from typing import Any

from seamargin.hydro.estimates import OVERALL_OF_LPP
from seamargin.inputs.errors import InputError
from seamargin.inputs.fields import Number
from seamargin.inputs.fleet import SHIP_FIELDS, Fleet
from seamargin.inputs.kinds import ShipType
from seamargin.inputs.library import nearest_typical
from seamargin.inputs.vessel import Vessel

_DIMENSIONS = ("lpp_m", "beam_m", "draught_m")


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
