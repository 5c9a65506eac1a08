"""The months of a route, in words."""

from collections.abc import Sequence

MONTHS = (
    *("January", "February", "March", "April", "May", "June"),
    *("July", "August", "September", "October", "November", "December"),
)
ALL_MONTHS = tuple(range(1, 13))
SEASONS = ((12, 1, 2), (3, 4, 5), (6, 7, 8), (9, 10, 11))
USUAL_CHOICES = (ALL_MONTHS, *SEASONS, *((month,) for month in ALL_MONTHS))


def months_words(months: Sequence[int]) -> str:
    if len(months) == len(ALL_MONTHS):
        return "All year"
    names = [MONTHS[month - 1] for month in months]
    in_a_row = all(month == (months[0] + step - 1) % 12 + 1 for step, month in enumerate(months))
    return f"{names[0]} to {names[-1]}" if in_a_row and len(names) > 2 else ", ".join(names)
