"""An office's own sea climate, in place of the atlas."""

from typing import Annotated, Self

from pydantic import model_validator

from seamargin.inputs.errors import InputError
from seamargin.inputs.fields import Numbers, Text
from seamargin.inputs.record import Record, declared_fields

MOST_CLIMATE_ROWS = 20_000
_Column = tuple[float, ...]


# fmt: off
class ClimateTable(Record):
    """Columns, with a row for each position and month. One that is left empty is estimated."""

    source: Annotated[str, Text("Source", "Named in the report.")] = ""
    latitude_deg: Annotated[_Column, Numbers("Latitude", "North is positive.", "°", -90, 90)]
    longitude_deg: Annotated[_Column, Numbers("Longitude", "East is positive.", "°", -180, 360)]
    wave_height_m: Annotated[_Column, Numbers("Wave height", "The mean significant height.", "m", 0, 12)]
    month: Annotated[_Column, Numbers("Month", "Without it, each row holds all year.", "", 1, 12, 0)] = ()
    height_sd_m: Annotated[_Column, Numbers("Standard deviation", "Of the height.", "m", 0, 6)] = ()
    period_s: Annotated[_Column, Numbers("Period", "The mean zero-crossing period.", "s", 1.5, 20, 1)] = ()
    wave_from_deg: Annotated[_Column, Numbers("Waves from", "Clockwise from north.", "°", 0, 360, 0)] = ()
    wind_m_s: Annotated[_Column, Numbers("Wind", "The mean at 10 m.", "m/s", 0, 30, 1)] = ()
    # fmt: on

    @model_validator(mode="after")
    def _check_columns(self) -> Self:
        rows = len(self.wave_height_m)
        if not 1 <= rows <= MOST_CLIMATE_ROWS:
            raise InputError(f"A climate table has 1 to {MOST_CLIMATE_ROWS:,} rows, not {rows:,}.", "wave_height_m")
        for name, field in declared_fields(ClimateTable).items():
            needed = name in ("latitude_deg", "longitude_deg")
            if name != "source" and len(column := getattr(self, name)) != rows and (column or needed):
                raise InputError(f'The column "{field.label}" has {len(column)} values for {rows} rows.', name)
        if any(month % 1 for month in self.month):
            raise InputError("A month must be a whole number from 1 to 12.", "month")
        return self
