"""The values that the outlook works with where a type's field is left empty."""

from seamargin.outlook.evaluate import OutlookResult
from seamargin.outlook.measures import larger_classes
from seamargin.outlook.path import growth_factor


def standing_in(outlook: OutlookResult) -> dict[str, list[float]]:
    """By field, a value for each type."""
    today = outlook.path.first_year.classes
    larger_t = dict(zip(today.group_of.tolist(), today.typed["deadweight_t"][larger_classes(today)], strict=True))
    return {
        "growth_factor": [round(growth_factor(g, outlook.study.outlook, outlook.first_year), 2) for g in today.groups],
        "replaced_by_t": [float(each) for each in larger_t.values()],
    }
