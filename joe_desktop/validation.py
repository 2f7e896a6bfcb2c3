"""Published results that need the Joe model, recomputed through the calls that users make.

The species reports' own results are those of `rpa-engine validate`.
"""

from collections.abc import Iterator

from joe_desktop import scripting
from joe_desktop.files.examples import load_example
from joe_desktop.model import Curve, Dose, Point, Project, Stressor, Watershed, replace
from rpa_engine import validation
from rpa_engine.streams import emit
from rpa_engine.terminal import print_json, print_tables
from rpa_engine.validation.comparison import Check, Tolerance, within

_BACK_CALCULATED = (
    "The guide does not print the responses. They are back-calculated from this table, so these "
    "rows show only that the model gives the table back. Its Figure 7 cannot be recomputed, "
    "because the inputs are not printed."
)

# The last digits of each HUC10; its capacity from 0 to 5, and its gain from each set of actions.
_TABLE_4 = {
    "01": (3.2, 1.5, 0.0, 0.0, 1.5, 1.5, 0.0, 1.5),
    "02": (3.1, 1.5, 0.0, 0.0, 1.5, 1.5, 0.0, 1.5),
    "06": (1.8, 0.8, 0.0, 1.3, 0.8, 2.8, 1.3, 2.8),
    "07": (1.6, 0.7, 0.1, 0.9, 0.9, 2.1, 1.1, 2.4),
    "08": (1.9, 0.9, 0.4, 0.3, 1.5, 1.3, 0.8, 2.1),
    "09": (0.6, 0.3, 0.1, 1.6, 0.5, 2.6, 2.1, 3.3),
    "10": (0.7, 0.3, 0.3, 1.2, 0.8, 2.1, 2.0, 3.3),
    "11": (0.2, 0.1, 0.2, 0.9, 0.3, 1.4, 1.9, 2.9),
}

# fmt: off
_ADULTS_NOW = (
    6_205, 0, 3_787, 10, 0, 0, 4_587, 5_263, 9_291, 3_094, 2_615, 45, 2_322, 6_781, 9_497, 4_206,
    2_744, 2_612, 2_116,
)
_POTENTIAL_ADULTS = (
    23_785, 6_835, 12_444, 280, 10_077, 10_007, 58_608, 41_743, 52_121, 39_537, 33_416, 604, 29_675,
    82_961, 64_242, 17_273, 21_038, 20_022, 14_749,
)
# fmt: on


def compare() -> validation.Results:
    return {
        "FSA guide": [*_two_stressors(), *_clearwater()],
        "Athabasca Rainbow Trout": list(_athabasca()),
    }


def run(as_json: bool = False) -> int:
    """Print the comparisons. The status is 1 if one of them fails."""
    results = compare()
    if as_json:
        print_json(validation.as_json(results))
    else:
        print_tables(validation.tables(results))
        emit(["The species reports' results are those of `rpa-engine validate`.\n"])
        emit([validation.verdict(results), "\n"])
    return int(validation.failed(results))


def _two_stressors() -> Iterator[Check]:
    """The guide's worked example: responses of 2.1 and 3.3 on its scale of 0 to 5."""
    straight = Curve((Point(0, 0), Point(5, 1)))
    stressors = tuple(
        Stressor(name, name, curve=straight, doses={"1": Dose(response)})
        for name, response in (("First", 2.1), ("Second", 3.3))
    )
    both = Project(watersheds=(Watershed("1"),), stressors=stressors)
    rows = [
        scripting.run(p, draws=0).iloc[0] for p in (both, replace(both, stressors=stressors[:1]))
    ]
    quantity = "Capacity in % with two stressors; without the second"
    yield Check(quantity, (27.7, 42), [100 * r.capacity for r in rows], ".2f", within(0.05))
    yield Check("FSA score with both", (2,), (float(rows[0].fsa),), ".0f", within(0))


def _clearwater() -> Iterator[Check]:
    found = scripting.combinations(load_example("clearwater"))
    for ending, printed in _TABLE_4.items():
        sets = found[found.location_id == f"11010301{ending}"]
        computed = [5 * sets.capacity.iloc[0], *(5 * sets.change.iloc[1:])]
        quantity = f"Table 4, watershed {ending}: capacity (0-5), and gains"
        yield Check(quantity, printed, computed, ".2f", within(0.06), _BACK_CALCULATED, "fit")


def _athabasca() -> Iterator[Check]:
    found = scripting.recover(load_example("athabasca"), draws=0)
    for quantity, printed, adults in (
        ("Table 10: adults now", _ADULTS_NOW, found.current_adults),
        ("Table 10: potential adults", _POTENTIAL_ADULTS, found.carrying_capacity / found.capacity),
    ):
        yield Check(quantity, printed, list(adults), ",.0f", Tolerance("relative or one", 0.01))
