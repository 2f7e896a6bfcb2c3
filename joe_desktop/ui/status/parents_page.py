"""Capacity and recovery rolled up to the larger watersheds that hold these ones."""

from dataclasses import replace

from joe_desktop.analysis.capacity.status import Parent, roll_up, status
from joe_desktop.analysis.recovery.basin import basin
from joe_desktop.analysis.recovery.result import Basin, BasinRow
from joe_desktop.results.basin import outlook_columns
from joe_desktop.results.parents import parents_table
from joe_desktop.results.table import ResultTable
from joe_desktop.ui.document import Document
from joe_desktop.ui.widgets.basics import banner, column, label, row, say
from joe_desktop.ui.widgets.elided import ElidedLabel
from joe_desktop.ui.widgets.result_columns import sheet_columns
from joe_desktop.ui.widgets.sheet import Sheet
from joe_desktop.ui.widgets.sheet_model import Column
from joe_desktop.ui.widgets.subpages import Need, Page, Switch, need_scores
from joe_desktop.wording.names import listed
from joe_desktop.wording.translation import tr

MOST_NAMED = 15


class ParentsPage(Page):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.job = self.live_job(tr("The basin"))
        titles = {"plain": tr("Plain mean"), "weighted": tr("Weighted by habitat")}
        self.mode = Switch(titles, lambda _: self.refresh_if_visible())
        self.heading, self.notice = ElidedLabel("lead"), banner("note")
        self.sheet = Sheet(document, tr("Parent HUCs"))
        self._parents: list[Parent] = []
        self.members = label(role="note", wrap=True)
        self.sheet.row_chosen.connect(self._name_members)
        note = tr("Capacities are averaged, and the mean is scored. Scores are never averaged.")
        top = row((self.heading, 1), self.mode)
        self.lay_out(
            column(top, self.notice, (self.sheet, 1), self.members, label(note, "muted", wrap=True))
        )

    def need(self) -> Need | None:
        document = self.document
        orphans = Need(
            tr("No parent watersheds"),
            tr("HUC codes give each watershed's parent. For other ids, fill in its Parent."),
            tr("Go to watersheds"),
            lambda: document.page_requested.emit("watersheds"),
        )
        has_parents = any(watershed.parent_huc for watershed in document.project.watersheds)
        return need_scores(document) or (None if has_parents else orphans)

    def draw(self) -> None:
        project, scenario = self.document.project, self.document.scenario
        weighted = self.mode.value == "weighted"
        parents = roll_up(project, scenario, weighted)
        self.heading.show_text(
            tr("Predicted for each parent HUC: {name}").format(name=project.scenario_name(scenario))
        )
        unweighed = sum(w.habitat_ha is None for w in project.watersheds) if weighted else 0
        notice = tr("Left out for lack of a habitat area: {count:,} of the watersheds.")
        say(self.notice, notice.format(count=unweighed) if unweighed else "")
        columns = sheet_columns(parents_table(project, parents, status(project)))
        columns = [each for each in columns if any(map(each.shown, range(len(parents))))]
        if project.profile:
            self.job.request(basin, project, scenario)
            columns += self._basin_columns(parents)
        else:
            self.job.clear()
        self.sheet.show_rows([p.id for p in parents], columns)
        self._parents = parents
        self._name_members(next(iter(self.sheet.selected_rows()), 0))

    def _name_members(self, row: int) -> None:
        parent, watersheds = self._parents[row], self.document.project.watersheds
        names = listed([watersheds[w].label for w in parent.watersheds], MOST_NAMED)
        self.members.setText(tr("{parent} holds {names}.").format(parent=parent.id, names=names))

    def _basin_columns(self, parents: list[Parent]) -> list[Column]:
        found: Basin | None = None if self.job.stale else self.job.result
        rows = {row.location_id: row for row in found.parents} if found else {}
        settings = self.document.project.settings
        chosen = [rows.get(p.id) or BasinRow(location_id=p.id, watersheds=0) for p in parents]
        columns = sheet_columns(ResultTable(outlook_columns(settings, chosen), settings))
        if self.job.stale:
            columns = [replace(each, text=lambda _: "…") for each in columns]
        return [replace(each, note=lambda _: self.job.error) for each in columns]
