"""The worked examples of MacPherson, Sullivan, Reilly and Paul (2019), by plain arithmetic."""

import math
from collections.abc import Iterator

from rpa_engine.validation.comparison import Comparison, within

_SCORE_FLOORS = (1e-9, 0.2, 0.5, 0.7, 1.0)
_ACTIONS = ((0,), (1,), (2,), (0, 1), (0, 2), (1, 2), (0, 1, 2))

# Watersheds: responses to angling, road crossings, water quality and the rest, back-calculated
# from Table 4; then the table's capacity, and its gain from each set of actions.
_TABLE_4 = {
    "01, 03-05": ((0.681, 1, 1, 0.940), (3.2, 1.5, 0.0, 0.0, 1.5, 1.5, 0.0, 1.5)),
    "02": ((0.674, 1, 1, 0.920), (3.1, 1.5, 0.0, 0.0, 1.5, 1.5, 0.0, 1.5)),
    "06": ((0.682, 1, 0.574, 0.914), (1.8, 0.8, 0.0, 1.3, 0.8, 2.8, 1.3, 2.8)),
    "07": ((0.683, 0.930, 0.631, 0.793), (1.6, 0.7, 0.1, 0.9, 0.9, 2.1, 1.1, 2.4)),
    "08": ((0.681, 0.815, 0.861, 0.792), (1.9, 0.9, 0.4, 0.3, 1.5, 1.3, 0.8, 2.1)),
    "09": ((0.688, 0.820, 0.278, 0.785), (0.6, 0.3, 0.1, 1.6, 0.5, 2.6, 2.1, 3.3)),
    "10": ((0.677, 0.699, 0.370, 0.800), (0.7, 0.3, 0.3, 1.2, 0.8, 2.1, 2.0, 3.3)),
    "11": ((0.679, 0.516, 0.167, 0.614), (0.2, 0.1, 0.2, 0.9, 0.3, 1.4, 1.9, 2.9)),
}


def comparisons() -> Iterator[Comparison]:
    first, second = 2.1 / 5, 3.3 / 5
    yield Comparison(
        "Capacity in % with two stressors; without the second",
        (27.7, 42),
        (100 * first * second, 100 * first),
        ".2f",
        within(0.05),
    )
    score = sum(first * second >= floor for floor in _SCORE_FLOORS)
    yield Comparison("FSA score with both", (2,), (score,), ".0f", within(0))
    for watersheds, (responses, printed) in _TABLE_4.items():
        capacity = 5 * math.prod(responses)
        gains = [capacity / math.prod(responses[i] for i in acts) - capacity for acts in _ACTIONS]
        yield Comparison(
            f"Table 4, watershed {watersheds}: capacity (0-5), and gains from actions",
            printed,
            (capacity, *gains),
            ".2f",
            within(0.06),
            "The guide does not print the responses. They are back-calculated from this table, "
            "so these rows show that it is a product of four. Its Figure 7 cannot be recomputed, "
            "because the inputs are not printed.",
        )
