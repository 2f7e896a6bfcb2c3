"""This workshop beside another. It changes neither."""

from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import QDialog, QStackedWidget, QWidget

from joe_desktop.files.encryption import is_locked
from joe_desktop.files.workshops.compare import compare
from joe_desktop.model import Audience, InputError, Project
from joe_desktop.model.evidence import AUDIENCES
from joe_desktop.results.workshops import comparison_table
from joe_desktop.ui import theme
from joe_desktop.ui.document import Document
from joe_desktop.ui.widgets.basics import Choice, banner, button, column, label, row, say
from joe_desktop.ui.widgets.file_dialogs import ask_to_save
from joe_desktop.ui.widgets.large_figures import LargeFigures
from joe_desktop.ui.widgets.pictures import Picture
from joe_desktop.ui.widgets.result_columns import sheet_columns
from joe_desktop.ui.widgets.sheet import WatershedSheet
from joe_desktop.ui.widgets.subpages import Switch
from joe_desktop.ui.workshops.compare_panes import RedrawnCurves, ThreeMaps
from joe_desktop.ui.workshops.lists import add_line, difference_list
from joe_desktop.wording import workshops as words
from joe_desktop.wording.sharing import audience_names, not_locked
from joe_desktop.wording.translation import tr

T = TypeVar("T")


class CompareDialog(QDialog):
    def __init__(self, document: Document, other: Project, path: Path, parent: QWidget) -> None:
        self._projects = other, document.whole
        self.found = compare(*self._projects, document.room)
        super().__init__(parent)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.document = document
        self._names = path.stem, document.path.stem if document.path else tr("this workshop")
        self._locked = is_locked(path) or document.key is not None
        self.places = Document(self)
        """The watersheds of both workshops, so that the maps and the table share a selection."""
        self.finding, self.figures = label(role="lead", wrap=True), LargeFigures()
        self.maps, self.curves = ThreeMaps(self.places), RedrawnCurves()
        self.sheet = WatershedSheet(self.places, tr("Change by watershed"))
        self.places.changed.connect(self.sheet.follow_selection)
        titles = (tr("Change"), 110), (tr("To what"), 440), (tr("Before"), 260), (tr("After"), 0)
        self.changes = difference_list(tr("What was added, removed or decided"), titles)
        self.changes.setRootIsDecorated(False)
        self._pages = {
            "maps": (tr("Maps"), self.maps),
            "table": (tr("Table"), self.sheet),
            "curves": (tr("Redrawn curves"), self.curves),
            "changes": (tr("Added, removed or decided"), self.changes),
        }
        self._stack = QStackedWidget()
        for _, page in self._pages.values():
            self._stack.addWidget(page)
        self.switch = Switch({key: title for key, (title, _) in self._pages.items()}, self._turn_to)
        self.notice, self.refusal = label(role="muted", wrap=True), banner("error")
        # An export is for the room or a wider audience, so it needs nobody's leave.
        wider = AUDIENCES[: AUDIENCES.index(document.room) + 1]
        self.audience = Choice(tr("Export for"), None, [(a, audience_names()[a]) for a in wider])
        self.audience.choose("team" if "team" in wider else "public")
        foot = row(
            (self.notice, 1),
            label(self.audience.accessibleName()),
            self.audience,
            button(tr("Export…"), self._export),
            button(tr("Close"), self.reject, primary=True),
        )
        pages = row(self.switch, None, button(tr("Swap before and after"), self._swap))
        parts = self.finding, self.figures, pages, (self._stack, 1), self.refusal, foot
        self.setLayout(column(*parts, margin=14, gap=theme.MARGIN))
        self.resize(QSize(1240, 690).boundedTo(parent.size()))
        self._display()
        for chart in (self.maps, self.curves.chart):
            _ComparisonPicture(chart, self)

    def _turn_to(self, key: str) -> None:
        self._stack.setCurrentWidget(self._pages[key][1])

    def _swap(self) -> None:
        self._projects, self._names = self._projects[::-1], self._names[::-1]
        self.found = compare(*self._projects, self.document.room)
        self._display()

    def show_to(self, audience: Audience) -> None:
        """The same watershed and curve stay chosen, if these people may see it."""
        chosen = self.places.watershed_id, self.curves.shown
        self.found = compare(*self._projects, audience)
        self._display(*chosen)

    def _display(self, watershed: str = "", curve: str = "") -> None:
        found = self.found
        places = found.places(found.capacity.after)
        self.maps.forget()
        self.places.reset(places)
        largest = (places.watersheds[row].id for row in found.capacity.largest_first)
        if watershed := watershed or next(largest, ""):
            self.places.select_watershed(watershed)
        self.finding.setText(f"{words.change_sentence(found)} {words.cause_sentence(found)}")
        self.figures.show_figures(words.change_figures(found))
        self.notice.setText(words.comparison_notice(found))
        self.maps.display(found, self._names)
        self.sheet.show_watersheds(places, sheet_columns(comparison_table(found)))
        self.curves.display(found, curve)
        self.changes.clear()
        changes = words.other_changes(found)
        for happened, line in changes:
            add_line(self.changes, happened, *line)
        self.switch.buttons["curves"].setEnabled(bool(found.redrawn))
        self.switch.buttons["changes"].setEnabled(bool(changes))
        self.maps.canvases[2].setFocus()

    def _export(self) -> None:
        from joe_desktop.files.workshops.export import SUFFIXES, export_comparison
        from joe_desktop.ui.report import draw_pdf

        formats = tr("Excel workbook"), tr("PDF"), tr("Table of watersheds")
        kinds = {f"{name} (*{end})": end for name, end in zip(formats, SUFFIXES, strict=True)}
        name, kind = ask_to_save(
            self, tr("Export the comparison"), tr("Comparison"), ";;".join(kinds)
        )
        if not name:
            return
        path, audience = Path(name), self.audience.value
        if path.suffix.lower() not in SUFFIXES:
            path = Path(name + kinds.get(kind, SUFFIXES[0]))
        try:
            # The dialog asked only about the name as it was typed.
            if path != Path(name) and path.exists():
                raise InputError(tr("{file} exists. Choose another name.").format(file=path.name))
            found = compare(*self._projects, audience)
            notes = export_comparison(found, path, self._names, audience, draw_pdf)
        except InputError as error:
            say(self.refusal, str(error))
            return
        say(self.refusal, "")
        saved = tr("Saved {name}.").format(name=path.name)
        notes += [words.comparison_notice(found), not_locked() * self._locked]
        self.notice.setText(" ".join(filter(None, [saved, *notes])))

    def done(self, result: int) -> None:
        self.places.jobs.close()
        super().done(result)


class _ComparisonPicture(Picture):
    """It is for the audience that the dialog exports for."""

    def __init__(self, widget: QWidget, dialog: CompareDialog) -> None:
        super().__init__(widget, dialog.document)
        self._dialog = dialog

    def _audience(self) -> Audience:
        return self._dialog.audience.value

    def _made_for(self, audience: Audience, make: Callable[[], T]) -> T | None:
        dialog, curves = self._dialog, self._dialog.curves
        if audience == dialog.document.room:
            return make()
        room_found, curve = dialog.found, curves.shown
        dialog.show_to(audience)
        try:
            if self.widget is not curves.chart or curves.shown == curve:
                self.widget.grab()  # Lays it out anew.
                return make()
        finally:
            dialog.show_to(dialog.document.room)
            curves.display(room_found, curve)
        self._refuse(tr("This curve is withheld from the audience in “Export for”."))
        return None
