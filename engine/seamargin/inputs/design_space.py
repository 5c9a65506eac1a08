"""What to vary about the base design, what to aim for, and within which limits."""

from typing import Annotated, Self

from pydantic import model_validator

from seamargin.inputs.errors import InputError
from seamargin.inputs.fields import Choice, Flag, Labelled, Number
from seamargin.inputs.record import Record, first_repeat, number_field
from seamargin.inputs.vessel import Vessel

RULES, SIZE, PROPORTIONS, STABILITY = "Rules and methods", "Size", "Proportions", "Stability and roll"


class Variable(Labelled):
    """The keys are the design's fields."""

    LENGTH = "lpp_m", "Lpp"
    BEAM = "beam_m", "Beam"
    DRAUGHT = "draught_m", "Scantling draught"
    BLOCK = "block_coefficient", "Block coefficient"
    BOW_LENGTH = "bow_length_m", "Bow length"
    SPEED = "speed_kn", "Design speed"

    @property
    def field(self) -> Number:
        return number_field(Vessel, self.value)

    @property
    def words(self) -> str:
        """The label within a sentence."""
        return self.label if self is Variable.LENGTH else self.label.lower()


class Hold(Labelled):
    DEADWEIGHT = "deadweight", "Deadweight"
    BLOCK = "block_coefficient", "Block coefficient"


class Objective(Labelled):
    COST = "cost", "Least cost"
    EMISSIONS = "emissions", "Least CO₂"
    PROFIT = "profit", "Most profit per day"


# fmt: off
class Range(Record):
    variable: Annotated[Variable, Choice("Variable", "What is varied.", Variable)]
    low: Annotated[float, Number("From", "The first value.", "", 0, 1000)]
    high: Annotated[float, Number("To", "The last value.", "", 0, 1000)]
    steps: Annotated[int, Number("Steps", "Values from first to last.", "", 2, 100_000, 0, whole=True)] = 30

    @model_validator(mode="after")
    def _check_span(self) -> Self:
        for name in ("low", "high"):
            try:
                self.variable.field.check(getattr(self, name))
            except InputError as error:
                raise InputError(str(error), name) from None
        if self.low >= self.high:
            message = f"{self.variable.label} must rise over its range, but {self.high:g} follows {self.low:g}."
            raise InputError(message, "high")
        return self


class Limits(Record):
    """A limit that is empty does not apply. The canals on the route's legs always do."""

    method_range: Annotated[bool, Flag(
        "Within method's range", "A hull outside the calm-water method's range cannot win.", group=RULES)] = True
    eedi: Annotated[bool, Flag("Meets the required EEDI", "In the study's phase.", group=RULES)] = False
    minimum_power: Annotated[bool, Flag(
        "Has the minimum power", "By the IMO's level 1, for bulk carriers and tankers.", group=RULES)] = False
    by_level_2: Annotated[bool, Flag(
        "Level 2 is enough", "A hull under the level 1 line has the minimum power if it passes level 2.",
        group=RULES)] = False
    boundary_speed: Annotated[bool, Flag(
        "Below boundary speed", "At the design speed. Above it, resistance rises steeply.", group=RULES)] = False
    waterways: tuple[str, ...] = ()
    """Keys of canals and ports that the ship must pass at its full draught."""
    most_length_m: Annotated[float | None, Number("Max. LOA", "Length overall.", "m", 15, 600, 1, group=SIZE)] = None
    most_beam_m: Annotated[float | None, Number("Max. beam", "Moulded.", "m", 3, 100, group=SIZE)] = None
    most_draught_m: Annotated[float | None, Number("Max. draught", "Scantling.", "m", 1, 35, group=SIZE)] = None
    least_deadweight_t: Annotated[float | None, Number(
        "Min. deadweight", "Where the deadweight follows the hull.", "t", 20, 700_000, 0, group=SIZE)] = None
    most_deadweight_t: Annotated[float | None, Number(
        "Max. deadweight", "The largest parcel that the trade offers.", "t", 20, 700_000, 0, group=SIZE)] = None
    least_length_to_beam: Annotated[float | None, Number(
        "Min. L/B", "For course keeping.", "", 2, 25, 1, group=PROPORTIONS)] = None
    most_beam_to_draught: Annotated[float | None, Number(
        "Max. B/T", "For slamming and the propeller.", "", 1, 15, 1, group=PROPORTIONS)] = None
    most_length_to_depth: Annotated[float | None, Number(
        "Max. L/D", "For the stiffness of the hull girder.", "", 4, 40, 1, group=PROPORTIONS)] = None
    least_block: Annotated[float | None, Number(
        "Min. block coefficient", "For box-shaped holds.", "", 0.35, 0.95, group=PROPORTIONS)] = None
    least_gm_m: Annotated[float, Number(
        "Min. GM", "A rough check of initial stability, laden.", "m", 0, 30, group=STABILITY)] = 0.15
    least_roll_period_s: Annotated[float | None, Number(
        "Min. roll period", "A wide ship can be too stiff for its crew and cargo.", "s", 1, 60, 1,
        group=STABILITY)] = None
    gravity_centre_of_depth: Annotated[float | None, Number(
        "KG/D", "Laden. 0.56 for bulk carriers, tankers and general cargo; others need your figure.",
        "", 0.2, 1.5, group=STABILITY)] = None


class DesignSpace(Record):
    ranges: tuple[Range, ...] = ()
    """With none, length and beam are varied about the base design."""
    hold: Annotated[Hold, Choice(
        "Constant", "The other one follows. If the block coefficient is varied, the deadweight follows.",
        Hold)] = Hold.DEADWEIGHT
    objective: Annotated[Objective, Choice(
        "Objective", "Cost and CO₂ are per tonne-mile.", Objective)] = Objective.COST
    required_speed_kn: Annotated[float | None, Number(
        "Required speed", "Ordered for all hulls. Empty lets each sail at its own optimum.", "kn", 3, 45, 1)] = None
    limits: Limits = Limits()
    # fmt: on

    @model_validator(mode="after")
    def _check_variables(self) -> Self:
        variables = [span.variable for span in self.ranges]
        if (index := first_repeat(variables)) is not None:
            raise InputError(f"{variables[index].label} has two ranges. Keep one.", "ranges", index, "variable")
        return self


USUAL_STEPS = {1: 61, 2: 41, 3: 17, 4: 9, 5: 6, 6: 5}
"""By the number of variables, so that a sweep takes seconds."""
_USUAL_SHARES = {
    Variable.LENGTH: (0.85, 1.25),
    Variable.BEAM: (0.8, 1.4),
    Variable.DRAUGHT: (0.85, 1.2),
    Variable.BLOCK: (0.75, 1.05),
    Variable.BOW_LENGTH: (0.7, 1.6),
    Variable.SPEED: (0.8, 1.15),
}


def range_between(variable: Variable, low: float, high: float, steps: int) -> Range:
    """With round ends that the variable can take."""
    field, decimals = variable.field, 2 if variable is Variable.BLOCK else 0 if low > 20 else 1
    low, high = (min(max(round(end, decimals), field.low), field.high) for end in (low, high))
    return Range(variable=variable, low=low, high=high, steps=steps)


def usual_range(variable: Variable, value: float, steps: int = USUAL_STEPS[2]) -> Range:
    low, high = _USUAL_SHARES[variable]
    return range_between(variable, low * value, high * value, steps)


def usual_ranges(base: Vessel) -> tuple[Range, ...]:
    return usual_range(Variable.LENGTH, base.lpp_m), usual_range(Variable.BEAM, base.beam_m)
