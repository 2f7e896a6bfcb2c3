"""The Watersheds page: type or paste watersheds, their stressor values and their fish."""

from itertools import count

from joe_desktop.files.imports import has_titles
from joe_desktop.files.tables import normalise_id
from joe_desktop.model import BASELINE, InputError, Project, Watershed, edits, replace
from joe_desktop.ui import imports, theme
from joe_desktop.ui.document import Document
from joe_desktop.ui.map.pane import MapPane
from joe_desktop.ui.watersheds import columns
from joe_desktop.ui.widgets import basics
from joe_desktop.ui.widgets.columns import capacity_columns
from joe_desktop.ui.widgets.live_pane import LivePane
from joe_desktop.ui.widgets.sheet import WatershedSheet
from joe_desktop.ui.widgets.sheet_model import Cells, Column
from joe_desktop.wording.basin_assumptions import cut_links_sentence
from joe_desktop.wording.figures import shortened
from joe_desktop.wording.translation import plural, tr

ID_COLUMN = 0
FIRST_VALUE = 2
MAP_WIDTH = 290


class _ValueSheet(WatershedSheet):
    def paste(self, text: str) -> None:
        """A block with a row of titles is matched by name, as a file would be."""
        if has_titles(self.document.committed, text):
            imports.import_pasted(self.document, self, text)
        else:
            super().paste(text)

    def placed(self, block: list[list[str]]) -> Cells:
        """A pasted line that begins with an id goes to that watershed, and never renames one."""
        cells = super().placed(block)
        ids = cells.get(ID_COLUMN, {})
        known = {str(key): row for row, key in enumerate(self.model.keys)}
        spare, moved = count(len(known)), {}
        seen: set[str] = set()
        for row, text in ids.items():
            key = normalise_id(text)
            if key not in known and row < len(known):
                raise InputError(
                    tr(
                        "Nothing was pasted: no watershed has the ID “{id}”. To add watersheds, "
                        "paste on the blank last line. To change an ID, type over it."
                    ).format(id=shortened(key, 30))
                )
            if key in seen:
                words = tr("Nothing was pasted: the ID “{id}” is there twice.")
                raise InputError(words.format(id=key))
            seen |= {key} - {""}
            moved[row] = known[key] if key in known else next(spare)
        return {
            place: {moved.get(row, row): text for row, text in texts.items()}
            for place, texts in cells.items()
        }


class WatershedsPage(LivePane):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.sheet = _ValueSheet(document, tr("Watersheds"), self._write, grows=True)
        self.sheet.view.command(tr("Delete watersheds"), "Ctrl+-", self._delete)
        self.showing = basics.Choice(tr("Show"), lambda _: self.refresh_if_visible(), width=26)
        self.advice = basics.label(role="muted", wrap=True)
        self._filter = self.sheet.filter_box()
        top = basics.row(
            self.showing,
            self._filter,
            None,
            basics.button(tr("Paste"), self.sheet.view.paste, "content-paste"),
            basics.button(tr("Import…"), lambda: imports.import_files(document, self), "import"),
            basics.tool_button("delete-outline", tr("Delete watersheds"), self._delete),
        )
        self.map = MapPane(document, controls=False)
        self.map.setFixedWidth(MAP_WIDTH)
        table = basics.column(top, (self.sheet, 1), self.advice)
        self.setLayout(basics.row((table, 1), self.map, gap=theme.MARGIN))
        self.setFocusProxy(self.sheet)
        document.replaced.connect(self._start_over)

    def open(self, part: str) -> None:
        """`fish`, `links`, or the id of a stressor or part, which may follow `uncertainty:`."""
        key, place = part.removeprefix("uncertainty:"), FIRST_VALUE
        sources = [source.id for s in self.document.project.stressors for source in s.sources]
        if part in sources:
            key, place = "values", place + sources.index(part)
        self.showing.choose(key)
        self._filter.clear()
        self.refresh_if_visible()
        self.sheet.view.go_to(max(self.sheet.view.currentIndex().row(), 0), place)

    def _start_over(self) -> None:
        self.showing.choose("values")

    def refresh(self) -> None:
        project = self.document.project
        sources = [(s, source) for s in project.stressors for source in s.sources]
        self.showing.offer(
            [
                ("values", tr("Stressor values")),
                ("fish", tr("Fish and habitat")),
                ("links", tr("River links")),
                *(
                    (source.id, tr("Uncertainty: {name}").format(name=source.name))
                    for _, source in sources
                ),
            ]
        )
        self.sheet.show_watersheds(project, self._columns(project))
        self.sheet.start_at_top()
        self.map.setVisible(bool(project.watersheds))
        self.advice.setText(self._advice(project))

    def _columns(self, project: Project) -> list[Column]:
        estimate, showing = self.document.estimate_of(BASELINE), self.showing.value
        shown = columns.identity_columns(project)
        if showing == "fish":
            return shown + columns.fish_columns(project)
        if showing == "links":
            return shown + columns.link_columns(project)
        document = self.document
        for stressor in project.stressors:
            # Marking what lies beyond a curve tells where it ends.
            unseen = document.other_views_hidden or stressor.id in document.shared.hidden
            outside = None if unseen else estimate.outside[stressor.id]
            for source in stressor.sources:
                if showing in ("values", source.id):
                    shown.append(columns.value_column(project, outside, stressor, source))
                if showing == source.id:
                    shown += columns.uncertainty_columns(project, source)
        return shown if document.other_views_hidden else shown + capacity_columns(estimate)

    def _advice(self, project: Project) -> str:
        if not project.watersheds:
            return tr("Type in the blank line, paste a block from a spreadsheet, or import a file.")
        if self.showing.value == "fish":
            return tr("Recovery needs reference adults, or habitat and a reference density.")
        if self.showing.value == "links":
            return tr("Give the ID of the watershed that each drains into. Leave an outlet blank.")
        estimate = self.document.estimate_of(BASELINE)
        notes = (
            (self.document.scenario, tr("These are the baseline's values, not the scenario's.")),
            (estimate.incomplete.any(), tr("Yellow: no value, so left out.")),
            (any(f.any() for f in estimate.outside.values()), tr("Red: beyond the drawn curve.")),
        )
        hint = tr("Type, or paste a block from a spreadsheet. Right-click to fill down.")
        return " ".join(note for applies, note in notes if applies) or hint

    def _write(self, project: Project, cells: Cells) -> Project:
        """Rows past the last become new watersheds, numbered if no id is given."""
        known = len(project.watersheds)
        filled = [row for texts in cells.values() for row, text in texts.items() if text.strip()]
        end = max(known, max(filled, default=-1) + 1)
        typed = {row: normalise_id(text) for row, text in cells.get(ID_COLUMN, {}).items()}
        taken = {watershed.id for watershed in project.watersheds} | set(typed.values())
        taken.update(project.retired_watersheds)
        free = (str(n) for n in count(known + 1) if str(n) not in taken)
        added = tuple(Watershed(typed.get(row) or next(free)) for row in range(known, end))
        if added:
            project = edits.free_watershed_ids(project, (watershed.id for watershed in added))
            project = replace(project, watersheds=project.watersheds + added)
        kept = {
            place: {r: t for r, t in texts.items() if r < (known if place == ID_COLUMN else end)}
            for place, texts in sorted(cells.items())
        }
        # Ids are written last, since the other columns know their values by the old ones.
        ids = kept.pop(ID_COLUMN, {})
        project = self.sheet.write_by_column(project, kept)
        columns.check_limits(self.document.committed, project)
        return self.sheet.write_by_column(project, {ID_COLUMN: ids} if ids else {})

    def _delete(self) -> None:
        project = self.document.committed
        ids = [project.watersheds[row].id for row in self.sheet.selected_rows()]
        if ids and self.document.edit(
            tr("Delete watersheds"), edits.remove_watersheds(project, ids)
        ):
            one = "Deleted one watershed. Undo brings it back."
            many = "Deleted {count} watersheds. Undo brings them back."
            said = [plural(len(ids), one, many), cut_links_sentence(project, ids)]
            self.document.announced.emit(" ".join(filter(None, said)))
