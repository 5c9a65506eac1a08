"""A study: all that the user has typed, as one value."""

from typing import Annotated, Self

from pydantic import field_validator, model_validator

from seamargin.inputs.air_and_sea import AirAndSea
from seamargin.inputs.assumptions import VoyageAssumptions
from seamargin.inputs.design_space import DesignSpace
from seamargin.inputs.errors import InputError
from seamargin.inputs.fields import Choice, Labelled, Number, Text
from seamargin.inputs.fleet import Fleet
from seamargin.inputs.links import with_links_followed
from seamargin.inputs.market import Market
from seamargin.inputs.methods import Methods
from seamargin.inputs.outlook import Outlook
from seamargin.inputs.propulsion import MOST_ENGINE_TYPES, EngineType
from seamargin.inputs.record import Record, first_repeat
from seamargin.inputs.requirements import Requirements
from seamargin.inputs.road import Road
from seamargin.inputs.route import Route
from seamargin.inputs.sea import SeaState
from seamargin.inputs.tender import Tender
from seamargin.inputs.uncertainty import Uncertainty
from seamargin.inputs.vessel import Vessel
from seamargin.inputs.waterway import Waterway

MOST_DESIGNS = 48


class BenchmarkLine(Labelled):
    REFERENCE = "reference", "IMO reference line"
    REQUIRED = "required", "Required EEDI"
    FITTED = "fitted", "Fitted to the fleet"
    VERIFIED = "verified", "Verified EEDIs"


# fmt: off
class BenchmarkChoice(Record):
    line: Annotated[BenchmarkLine, Choice(
        "Benchmark", "The IMO's reference line, the phase's required value, a line fitted to the loaded fleet, or the "
        "median verified EEDI of built bulk carriers, tankers and container ships.",
        BenchmarkLine)] = BenchmarkLine.REQUIRED
    less_pct: Annotated[float, Number(
        "Benchmark less", "How far under that line the benchmark lies.", "%", 0, 90, 1)] = 0
# fmt: on


# fmt: off
class Rules(Record):
    phase: Annotated[int, Number(
        "EEDI phase", "Sets the required EEDI. Phase 3 holds for contracts from 2025.", "", 0, 3, 0, whole=True)] = 3
    benchmark: BenchmarkChoice = BenchmarkChoice()


class Study(Record):
    title: Annotated[str, Text("Title", "Heads the workbook.")] = ""
    notes: Annotated[str, Text("Notes", "Sources and assumptions, kept with the study.", 20_000)] = ""
    base_design: Annotated[str | None, Text(
        "Base design", "The design that others are compared with; the first if none is named.")] = None
    designs: tuple[Vessel, ...]
    seas: tuple[SeaState, ...] = ()
    route: Route = Route()
    waterways: tuple[Waterway, ...] = ()
    """The study's own size limits, beside or in place of the bundled ones."""
    engines: tuple[EngineType, ...] = ()
    """The two-stroke engines to choose from, in place of the bundled ones."""
    market: Market = Market()
    methods: Methods = Methods()
    rules: Rules = Rules()
    voyage: VoyageAssumptions = VoyageAssumptions()
    design_space: DesignSpace = DesignSpace()
    requirements: Requirements = Requirements()
    uncertainty: Uncertainty = Uncertainty()
    road: Road = Road()
    outlook: Outlook = Outlook()
    air_and_sea: AirAndSea = AirAndSea()
    tender: Tender = Tender()
    fleet: Fleet | None = None
    # fmt: on

    @field_validator("fleet", mode="before")
    @classmethod
    def _check_fleet(cls, fleet: object) -> object:
        if not isinstance(fleet, Fleet | dict | None):
            raise InputError(f'"fleet" must be what read_fleet gives, not a {type(fleet).__name__}.')
        return fleet

    @field_validator("designs", mode="before")
    @classmethod
    def _follow_links(cls, designs: object) -> object:
        return with_links_followed(designs) if isinstance(designs, list | tuple) else designs

    @field_validator("designs")
    @classmethod
    def _trace_copied_curves(cls, designs: tuple[Vessel, ...]) -> tuple[Vessel, ...]:
        """The same curves on two hulls belong to the first, unless a design says which hull they are from."""
        traced = []
        for design in designs:
            if design.curves and design.measured_on is None and design.linked_to is None:
                first = next(each for each in designs if each.curves == design.curves)
                if first is not design and (origin := first.measured_on or first.hull).differs_from(design.hull):
                    design = design.replace(measured_on=origin)
            traced.append(design)
        return tuple(traced)

    @model_validator(mode="after")
    def _check_names(self) -> Self:
        if not 1 <= len(self.designs) <= MOST_DESIGNS:
            raise InputError(f"A study has 1 to {MOST_DESIGNS} designs, not {len(self.designs)}.", "designs")
        if len(self.engines) > MOST_ENGINE_TYPES:
            raise InputError(f"A study has at most {MOST_ENGINE_TYPES} engine types.", "engines")
        designs, seas = [design.name for design in self.designs], [sea.name for sea in self.seas]
        for key, names in (("designs", designs), ("seas", seas)):
            if (index := first_repeat(names)) is not None:
                raise InputError(f'Two {key} are called "{names[index]}". Give each its own name.', key, index, "name")
        for named, path in (
            (self.base_design, ("base_design",)),
            (self.methods.reference_design, ("methods", "reference_design")),
        ):
            if named is not None and named not in designs:
                raise InputError(f'The study has no design called "{named}".', *path)
        for index, leg in enumerate(self.route.legs):
            for share in (share for section in leg.sections for share in section.seas):
                if share.sea not in seas:
                    raise InputError(
                        f'Leg "{leg.name}" names a sea "{share.sea}" that the study does not have.',
                        *("route", "legs", index),
                    )
        return self

    @property
    def base_index(self) -> int:
        return self._index_of(self.base_design)

    @property
    def reference_index(self) -> int:
        return self._index_of(self.methods.reference_design)

    def _index_of(self, name: str | None) -> int:
        return next((index for index, design in enumerate(self.designs) if design.name == name), 0)


def require_study(given: object, purpose: str) -> None:
    if not isinstance(given, Study):
        raise InputError(
            f"{purpose} needs a Study, not a {type(given).__name__}. "
            "Use Study(designs=[…]), load_study, load_example or a result's study."
        )
