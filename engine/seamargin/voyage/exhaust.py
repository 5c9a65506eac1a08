"""What one design's round trip emits beside CO2."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from seamargin.hydro.estimates import GEARED_ABOVE_RPM
from seamargin.inputs.assumptions import EmissionTerms, GasEngine
from seamargin.inputs.eedi_details import Drive
from seamargin.inputs.fittings import Scrubber
from seamargin.inputs.kinds import Fuel
from seamargin.rules import exhaust
from seamargin.rules.fuels import Grade
from seamargin.rules.machinery import Machinery

if TYPE_CHECKING:
    from seamargin.voyage.stretches import Stretch


@dataclass(frozen=True, kw_only=True)
class Exhaust:
    """In kg. NaN where a fuel or the machinery has no factor."""

    nox_kg: float
    sox_kg: float
    pm10_kg: float
    pm2_5_kg: float
    methane_kg: float
    nitrous_oxide_kg: float


@dataclass(frozen=True)
class Emitter:
    """A design's machinery under the study's assumptions."""

    machinery: Machinery
    engine_rpm: float
    terms: EmissionTerms
    scrubber: Scrubber | None = None

    @property
    def main_rpm(self) -> float:
        return self.terms.auxiliary_rpm if self.machinery.drive is Drive.ELECTRIC else self.engine_rpm

    def gas_engine(self, *, main: bool) -> GasEngine | None:
        """Of the main engines or the generators. None for a steam plant, whose boilers supply both."""
        terms, drive = self.terms, self.machinery.drive
        if drive is Drive.STEAM:
            return None
        if not main:
            return self._typed_generators or exhaust.usual_gas_generator()
        if drive is Drive.ELECTRIC:
            return terms.gas_engine or terms.generator_gas_engine or exhaust.usual_gas_generator()
        return terms.gas_engine or (GasEngine.OTTO_MEDIUM if self.main_rpm > GEARED_ABOVE_RPM else GasEngine.OTTO_SLOW)

    @property
    def unverified_on_gas(self) -> tuple[str, ...]:
        """The sources behind the factors of a ship that burns LNG."""
        engines = [self.gas_engine(main=main) for main in (True, False)]
        assumed = all(engines) and self.machinery.generators.gas is Fuel.LNG and self._typed_generators is None
        return exhaust.unverified_sources(engines, usual_generators=assumed)

    def burners(self, stretch: "Stretch") -> Iterator[tuple[GasEngine | None, dict[Grade, float]]]:
        """The tonnes that main engines, generators and boilers burn, each with its kind of gas engine."""
        return zip((self.gas_engine(main=True), self.gas_engine(main=False), None), stretch.burnt_t, strict=True)

    @property
    def _typed_generators(self) -> GasEngine | None:
        terms = self.terms
        return terms.generator_gas_engine or (terms.gas_engine if self.machinery.drive is Drive.ELECTRIC else None)

    def exhaust(self, stretches: Sequence["Stretch"]) -> Exhaust:
        kg = dict.fromkeys(exhaust.BY_POWER, 0.0)
        for stretch in stretches:
            for main in (True, False):
                for name, mass_kg in self._engine_kg(stretch, main=main).items():
                    kg[name] += mass_kg
        sox_t = sum(
            burnt_t * exhaust.sox_per_t(self._sulphur(grade))
            for stretch in stretches
            for _, grades_t in self.burners(stretch)
            for grade, burnt_t in grades_t.items()
        )
        return Exhaust(
            nox_kg=kg["nox"],
            sox_kg=1000 * sox_t,
            pm10_kg=kg["particles"],
            pm2_5_kg=kg["particles"] * exhaust.fine_share(),
            methane_kg=kg["methane"],
            nitrous_oxide_kg=kg["nitrous_oxide"],
        )

    def _engine_kg(self, stretch: "Stretch", *, main: bool) -> dict[str, float]:
        """The work is shared among the fuels by their energy."""
        terms, gas_engine = self.terms, self.gas_engine(main=main)
        if gas_engine is None:
            return dict.fromkeys(exhaust.BY_POWER, math.nan)
        work_kwh = stretch.main_kwh / self.machinery.drive_efficiency if main else stretch.auxiliary_kwh
        if work_kwh <= 0:
            return {}
        tier = (terms.control_area_tier if stretch.nox_area else None) or terms.nox_tier
        nox_limit = exhaust.nox_limit_g_kwh(tier, self.main_rpm if main else terms.auxiliary_rpm)
        shares = stretch.mass_shares[not main]
        mean_kj_kg = sum(share * grade.heating_value_kj_kg for grade, share in shares.items())
        mean_sfc_g_kwh = 1e6 * (stretch.main_t if main else stretch.auxiliary_t) / work_kwh
        kg = dict.fromkeys(exhaust.BY_POWER, 0.0)
        for grade, share in shares.items():
            richness = grade.heating_value_kj_kg / mean_kj_kg
            sulphur, sfc_g_kwh = self._sulphur(grade), mean_sfc_g_kwh / richness
            for name, g_kwh in exhaust.factors_g_kwh(
                grade.fuel, gas_engine, nox_limit, sulphur, sfc_g_kwh, main=main
            ).items():
                multiplier = exhaust.low_load_multiplier(name, stretch.main_load) if main else 1
                kg[name] += work_kwh * share * richness * g_kwh * multiplier / 1000
        return kg

    def _sulphur(self, grade: Grade) -> float:
        """By mass. The oils' rows name the assumption that holds it."""
        if grade.blend:
            return 0.0
        if grade.high_sulphur and self.scrubber:
            return self.scrubber.sulphur_pct / 100
        pct = grade.fuel.row.get("sulphur_pct", math.nan)
        return (getattr(self.terms, pct) if isinstance(pct, str) else pct) / 100
