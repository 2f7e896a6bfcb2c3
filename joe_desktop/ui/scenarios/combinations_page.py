"""The change in capacity for every set of actions (MacPherson et al. 2019, Table 4)."""

from joe_desktop.analysis.actions.combinations import Combinations, combinations
from joe_desktop.analysis.capacity.doses import positions
from joe_desktop.analysis.capacity.estimate import Estimate, best_estimate
from joe_desktop.model import Project
from joe_desktop.results.columns import Cautions, change_units
from joe_desktop.results.combinations import changes_table, sets_table
from joe_desktop.ui.document import Document
from joe_desktop.ui.jobs import Progress
from joe_desktop.ui.scenarios.candidates import Candidates
from joe_desktop.ui.scenarios.columns import lettered
from joe_desktop.ui.scenarios.pair import need_actions
from joe_desktop.ui.scenarios.problems import ProblemBanner, first_few, unreported
from joe_desktop.ui.widgets.basics import banner, column, label, row, say
from joe_desktop.ui.widgets.columns import capacity_marks
from joe_desktop.ui.widgets.live_pane import dim
from joe_desktop.ui.widgets.result_columns import largest, sheet_columns, tinted
from joe_desktop.ui.widgets.sheet import Sheet, WatershedSheet
from joe_desktop.ui.widgets.subpages import Need, Page
from joe_desktop.wording.names import label_of
from joe_desktop.wording.translation import tr

MOST_COLUMNS = 80
"""Enough for twelve actions alone, in pairs and all together."""


def _worked_out(
    project: Project, start: str, actions: tuple[str, ...], progress: Progress
) -> Combinations:
    result = combinations(project, start, actions, progress)
    # These two are worked out on first use, which must not be on the GUI thread.
    _ = result.change, result.cost
    return result


def _letters(project: Project, result: Combinations, subset: int) -> str:
    return lettered(project, [result.actions[index] for index in result.subsets[subset]])


class CombinationsPage(Page):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.job = self.live_job(tr("Combinations"))
        self.candidates = Candidates(document, self.refresh_if_visible)
        self.problems, self.notice = ProblemBanner(document), banner("note")
        self.heading, self.place = (
            label(role="heading", wrap=True),
            label(role="heading", wrap=True),
        )
        self.key = label(wrap=True)
        self.sheet = WatershedSheet(document, tr("Combinations of actions"))
        self.sets = Sheet(document, tr("Sets of actions in this watershed"))
        tables = row(
            (column(self.heading, (self.sheet, 1)), 2),
            (column(self.place, (self.sets, 1)), 1),
            gap=14,
        )
        top = row(self.candidates, (self.key, 1), gap=14)
        self.lay_out(column(top, self.problems, self.notice, (tables, 1)))

    def need(self) -> Need | None:
        return need_actions(self.document)

    def draw(self) -> None:
        document = self.document
        start, actions, notice = self.candidates.settle()
        self.job.request(_worked_out, document.project, start, actions)
        self.problems.display([start], actions)
        notices = [self.job.error, notice]
        heading = tr("Capacity gained from each set of actions {units}")
        self.heading.setText(heading.format(units=change_units(document.project.settings)))
        result: Combinations | None = self.job.result
        if result is None:
            self.key.setText("" if self.job.error else tr("Trying every set of actions…"))
            self.place.clear()
            self.sheet.show_rows([], [])
            self.sets.show_rows([], [])
        else:
            project = self.job.arguments[0]
            self._show_every_watershed(project, result)
            self._show_one_watershed(project, result)
            if len(result.subsets) > MOST_COLUMNS:
                notices.append(tr("Other sets of three or more are in the table on the right."))
            notices.append(first_few(unreported(project, result.warnings)))
        say(self.notice, " ".join(filter(None, notices)))
        for widget in (self.sheet, self.sets, self.key):
            dim(widget, self.job.stale)

    def _start(self) -> Estimate:
        return best_estimate(*self.job.arguments[:2])

    def _show_every_watershed(self, project: Project, result: Combinations) -> None:
        count, reach = (
            len(result.subsets),
            largest(result.change[[*range(len(result.actions) + 1), -1]]),
        )
        shown = list(range(1, count))
        if count > MOST_COLUMNS:
            shown = [n for n in shown if len(result.subsets[n]) in (1, 2, len(result.actions))]
        table = changes_table(project, result, Cautions.of(self._start()), shown)
        own = {
            f"set_{n}": {
                "title": _letters(project, result, n),
                "fill": tinted(table[f"set_{n}"], reach),
            }
            for n in shown
        }
        self.sheet.show_watersheds(project, sheet_columns(table, False, **own))
        # No-break spaces keep each letter with its name.
        names = (f"{lettered(project, [action])}: {action.name}" for action in result.actions)
        self.key.setText("     ".join(name.replace(" ", "\u00a0") for name in names))

    def _show_one_watershed(self, project: Project, result: Combinations) -> None:
        w = positions(project.watersheds).get(self.document.watershed_id, 0)
        table = sets_table(project, result, Cautions.of(self._start()), [w])
        letters = {
            "text": lambda n: _letters(project, result, n) or tr("None"),
            "note": result.label,
        }
        self.sets.show_rows(result.subsets, sheet_columns(table, actions=letters))
        place = label_of(project, project.watersheds[w]) + capacity_marks(self._start(), w)
        self.place.setText(tr("Every set of actions in {place}").format(place=place))
