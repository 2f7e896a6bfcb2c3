"""The columns of the Recovery table: the verdict, then what a room asks next."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace as with_fields
from functools import partial

from joe_desktop.analysis.recovery.result import WatershedRecovery
from joe_desktop.model import InputError, Project, replace
from joe_desktop.model.edits import put_watersheds
from joe_desktop.ui import theme
from joe_desktop.ui.recovery.abundance import read_adults
from joe_desktop.ui.recovery.outlook import Outlook
from joe_desktop.ui.text import number
from joe_desktop.ui.widgets.sheet_model import Column
from joe_desktop.wording.capacity import INCOMPLETE_MARK, format_capacity
from joe_desktop.wording.figures import percent
from joe_desktop.wording.names import distinct_labels
from joe_desktop.wording.recovery import (
    VERDICT_MARKS,
    column_words,
    difference_cell,
    format_adults,
    format_risk,
    format_years,
    verdict_colour,
    verdict_label,
)
from joe_desktop.wording.translation import tr

Cell = Callable[[WatershedRecovery], str]


def recovery_columns(outlook: Outlook, every: bool) -> list[Column]:
    rows, words, labels = outlook.active.rows, outlook.words, distinct_labels(outlook.project)
    order = list(VERDICT_MARKS)
    verdict = Column(
        tr("Verdict"),
        lambda r: order.index(rows[r].verdict),
        lambda r: verdict_label(rows[r]),
        note=lambda r: words.sentence(rows[r]),
        fill=lambda r: verdict_colour(rows[r].verdict),
        centred=True,
    )
    name = Column(
        tr("Watershed"),
        lambda r: labels[rows[r].location_id],
        lambda r: labels[rows[r].location_id] + f" {INCOMPLETE_MARK}" * rows[r].incomplete,
        note=lambda r: " ".join([f"{rows[r].location_id} {rows[r].name}", *words.caveats(rows[r])]),
    )
    figure = partial(_figure, outlook)
    current = _typed(outlook, "current_adults", figure("current_adults", words.adults_now))
    reference = _typed(outlook, "reference_adults", figure("reference_adults"))
    stocking = _typed(outlook, "stocked_adults", figure("stocked_adults"))
    shown = [verdict, name, *([_change(outlook)] if outlook.changes else [])]
    shown += [
        figure("p_extinct", words.risk),
        figure("p_objective", words.chance),
        figure("years_to_objective", words.time),
        current,
        figure("objective_adults"),
        figure("long_run_adults", words.room),
    ]
    return [*shown, reference, stocking, *_further(outlook)] if every else shown


def spare_columns(columns: Sequence[Column]) -> list[int]:
    """The places of those that a narrow table may leave out: from adults now, onwards."""
    first = next((place for place, each in enumerate(columns) if each.write), len(columns))
    return list(range(first, len(columns)))


def _further(outlook: Outlook) -> list[Column]:
    words, figure, settings = outlook.words, partial(_figure, outlook), outlook.project.settings

    def shown(field: str, show: Callable[[float], str]) -> Column:
        return figure(field, lambda row: "" if (x := getattr(row, field)) is None else show(x))

    times = ("years_to_objective_p95", "years_to_mvp", "years_to_mvp_p95")
    chances = ("p_at_objective", "p_occupied", "p_mvp")
    columns = [
        *(figure(field, partial(words.chance, field=field)) for field in chances),
        *(figure(field, partial(words.time, field=field)) for field in times),
        shown("capacity", lambda share: format_capacity(share, settings)),
        shown("capacity_needed", percent),
        figure("adults_shortfall"),
        shown("habitat_shortfall_ha", lambda area: number(area, 3)),
    ]
    if outlook.active.growth_range:
        columns += [shown("p_extinct_stable", format_risk), shown("years_best_case", format_years)]
    return columns


def _figure(outlook: Outlook, field: str, cell: Cell | None = None) -> Column:
    """A count of adults, unless `cell` words it."""
    rows = outlook.active.rows

    def text(r: int) -> str:
        return cell(rows[r]) if cell else format_adults(getattr(rows[r], field))

    def value(r: int) -> float | None:
        """A time that never comes sorts last, and a cell that is not shown has no value."""
        found: float | None = getattr(rows[r], field)
        never = math.inf if field.startswith("years") else None
        return (never if found is None else found) if text(r) else None

    title, meaning = column_words(outlook.active)[field]
    return Column(_two_lines(title), value, text, tooltip=meaning)


def _two_lines(title: str) -> str:
    spaces = [place for place, letter in enumerate(title) if letter == " "]
    middle = min(spaces, key=lambda place: abs(2 * place - len(title)), default=None)
    return title if middle is None else f"{title[:middle]}\n{title[middle + 1 :]}"


def _typed(outlook: Outlook, field: str, column: Column) -> Column:
    rows = outlook.active.rows

    def write(project: Project, texts: dict[int, str]) -> Project:
        # The table may be a step behind the project, so rows are found by id.
        wanted = {rows[r].location_id: read_adults(text) for r, text in texts.items()}
        if field == "stocked_adults" and any(
            wanted[rows[r].location_id] and not rows[r].extirpated for r in texts
        ):
            raise InputError(tr("Stocking is projected only where surveys say there are no fish."))
        changed = (w for w in project.watersheds if w.id in wanted)
        return put_watersheds(project, [replace(w, **{field: wanted[w.id]}) for w in changed])

    return with_fields(column, write=write)


def _change(outlook: Outlook) -> Column:
    changes, colours = outlook.changes, theme.colours
    return Column(
        tr("Against\nthe baseline"),
        lambda r: changes[r].direction,
        lambda r: difference_cell(changes[r]),
        centred=True,
        tooltip=tr("With the same good and bad years, so a difference is the scenario's doing"),
        note=lambda r: outlook.words.difference(changes[r]),
        fill=lambda r: colours.danger_fill if changes[r].direction < 0 else "",
    )
