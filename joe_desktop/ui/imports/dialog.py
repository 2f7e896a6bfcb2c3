"""The preview of an import: nothing changes until Import, and then in one undo step."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QDialog, QProgressBar, QTabBar, QWidget

from joe_desktop.analysis.checks import newly_beyond_curves
from joe_desktop.analysis.workshops.comparing import scores_moved
from joe_desktop.files.imports import Choices
from joe_desktop.files.imports.batch import Batch, Item, Step, items_of, read_batch
from joe_desktop.files.imports.maps.layers import MAP_PATTERNS
from joe_desktop.files.sharing import Shared
from joe_desktop.model import Project, find
from joe_desktop.model.base import unused_name
from joe_desktop.ui import theme
from joe_desktop.ui.document import Document
from joe_desktop.ui.imports.choices import Questions
from joe_desktop.ui.imports.discretion import Discretion, refuse_hidden
from joe_desktop.ui.imports.findings import FindingsPane, without_file
from joe_desktop.ui.imports.library import open_library
from joe_desktop.ui.imports.preview import Preview
from joe_desktop.ui.imports.words import kind_name
from joe_desktop.ui.jobs import Job
from joe_desktop.ui.text import literal, tip
from joe_desktop.ui.widgets.basics import banner, button, column, label, row, say, scrolling
from joe_desktop.ui.widgets.fields import finish_typing
from joe_desktop.ui.widgets.file_dialogs import ask_to_open_several
from joe_desktop.wording.names import named_places
from joe_desktop.wording.recovery.figures import assumed_fish_sentence
from joe_desktop.wording.translation import tr
from joe_desktop.wording.workshops import scores_sentence

_PATTERNS = f"*.xlsx *.xlsm *.xls *.ods *.csv *.tsv *.txt *.toml {MAP_PATTERNS}"
_REPORT_HEIGHT = 170


class ImportDialog(QDialog):
    def __init__(self, document: Document, parent: QWidget, items: Sequence[Item]) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Import"))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.document = document
        self.items = list(items)
        self.batch: Batch | None = None
        self._job: Job | None = None
        self._import_when_read = False
        self._build()
        self.resize(900, 580)
        self._read()

    def _build(self) -> None:
        self.files = QTabBar(expanding=False, drawBase=False)
        self.files.setAccessibleName(tr("Files"))
        self.files.setElideMode(Qt.TextElideMode.ElideMiddle)
        for item in self.items:
            self.files.addTab(literal(item.name))
        self.files.currentChanged.connect(self._display)
        self.kind = label(tr("Reading…"), "title")
        self.summary = label(role="muted", wrap=True)
        self.error = banner("error")
        self.error.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.questions, self.preview, self.findings = Questions(), Preview(), FindingsPane()
        for part in (self.questions, self.preview, self.findings):
            part.answered.connect(self._answered)
        self.questions.placed.connect(self._placed)
        self._report = scrolling(self.findings)
        self._spring = QWidget()
        self.busy = QProgressBar(minimum=0, maximum=0, textVisible=False)
        self.busy.setMaximumWidth(120)
        self.outcome = label(role="muted")
        self.browse = button(tr("See the curves…"), self._browse)
        self.copy = button(tr("Copy report"), self._copy)
        self.import_button = button(tr("Import"), self._import, primary=True)
        self.import_button.setDefault(True)
        buttons = row(
            self.outcome,
            self.busy,
            None,
            self.browse,
            self.copy,
            button(tr("Cancel"), self.reject),
            self.import_button,
        )
        self.setLayout(
            column(
                self.files, column(self.kind, self.summary, gap=0), self.error, self.questions,
                (self.preview, 1), (self._spring, 1), self._report, buttons,
                margin=theme.MARGIN + 4, gap=theme.MARGIN,
            )
        )  # fmt: skip
        for unfilled in (self.questions, self.preview, self._report, self.browse):
            unfilled.hide()
        self.import_button.setFocus()

    def _read(self) -> None:
        if self._job:
            self._job.cancel()
        self.busy.show()
        self.import_button.setEnabled(self.batch is not None)
        check = partial(refuse_hidden, self.document.in_sight, self.document.shared)
        work = partial(read_batch, self.document.committed, tuple(self.items), check=check)
        self._job = self.document.jobs.run(tr("Reading"), work, self._was_read, self._failed)

    def _failed(self, message: str) -> None:
        self._job = self.batch = None
        self.busy.hide()
        self.import_button.setEnabled(False)
        self.kind.setText(kind_name(None))
        say(self.error, message)

    def _was_read(self, batch: Batch) -> None:
        first, self.batch, self._job = self.batch is None, batch, None
        self.items = [step.item for step in batch.steps]
        is_library = all(step.kind == "curves" and step.error for step in batch.steps)
        if first and is_library and isinstance(self.items[0].origin, Path):
            self._browse()
            return
        self.busy.hide()
        for index, step in enumerate(batch.steps):
            self.files.setTabIcon(index, theme.icon(*_status(step)))
            self.files.setTabToolTip(index, tip(f"{step.item.name}\n{kind_name(step.kind)}"))
        good = sum(step.error is None for step in batch.steps)
        whole = good in (0, len(batch.steps))
        self.import_button.setEnabled(good > 0)
        self.import_button.setText(
            tr("Import") if whole else tr("Import {} of {} files").format(good, len(batch.steps))
        )
        self.outcome.setText(_outcome(batch, self.document.shared) if good else "")
        if first:
            self.files.setCurrentIndex(
                max(range(len(batch.steps)), key=lambda n: _concern(batch.steps[n]))
            )
            self.import_button.setFocus()
        self._display()
        waiting, self._import_when_read = self._import_when_read, False
        if waiting and good == len(batch.steps):
            self._import()

    def _display(self) -> None:
        if self.batch is None:
            return
        step = self.batch.steps[self.files.currentIndex()]
        self.kind.setText(kind_name(step.kind))
        say(self.summary, " ".join(without_file(line, step) for line in step.report.read))
        discretion = Discretion.of(step, self.document.room)
        say(self.error, discretion.said(str(step.error or "")))
        self.browse.setVisible(step.kind == "curves" and isinstance(step.item.origin, Path))
        self.questions.display(step)
        self.preview.display(step, discretion)
        self._spring.setVisible(self.preview.isHidden())
        self._report.setVisible(self.findings.display(step, discretion))
        self.findings.adjustSize()
        needed = self.findings.heightForWidth(self.width() - 5 * theme.MARGIN)
        self._report.setFixedHeight(min(needed + 4, _REPORT_HEIGHT))

    def _answered(self, choices: Choices) -> None:
        index = self.files.currentIndex()
        item = self.items[index]
        same_text = choices.code_page == item.choices.code_page
        self.items[index] = replace(
            item, choices=choices, source=item.source if same_text else None
        )
        self._read()

    def _placed(self, scenario: str) -> None:
        """A new scenario that several files share is renamed for all of them."""
        index = self.files.currentIndex()
        old = self.items[index].choices.scenario
        renaming = self.questions.scenario.isVisible() and self.questions.place.value is None
        for number, item in enumerate(self.items):
            if number == index or (renaming and item.choices.scenario == old):
                choices = replace(item.choices, scenario=scenario)
                self.items[number] = replace(item, choices=choices, placed=True)
        self._read()

    def _browse(self) -> None:
        """With other files waiting, this dialog stays, and reads them again before it imports."""
        origin, parent = self.items[self.files.currentIndex()].origin, self.parentWidget()
        alone = self.batch and all(step.kind == "curves" for step in self.batch.steps)
        if alone:
            self.reject()
        open_library(self.document, parent if alone and parent else self, Path(origin))

    def _copy(self) -> None:
        steps = self.batch.steps if self.batch else ()
        reports = []
        for step in steps:
            said = Discretion.of(step, self.document.room).said
            lines = str(step.error or step.report.text()).split("\n- ")
            reports.append("\n- ".join(map(said, lines)))
        QApplication.clipboard().setText("\n\n".join(reports))

    def _import(self) -> None:
        finish_typing(self)
        if self.batch and not self._job and self.batch.before is not self.document.committed:
            self._read()
        if self._job or self.batch is None:
            self._import_when_read = True
            return
        steps = [step for step in self.batch.steps if step.error is None]
        what = steps[0].item.name if len(steps) == 1 else tr("{} files").format(len(steps))
        hidden, before = self.document.shared.count, self.document.committed
        if self.document.edit(tr("Import {}").format(what), self.batch.after):
            if self.document.shared.count <= hidden:  # Otherwise the line says where things went.
                said = tr("Imported {}.").format(what)
                self.document.announced.emit(f"{said} {self.document.share_moved}".strip())
            self._select_surveyed(before)
            self.accept()

    def _select_surveyed(self, before: Project) -> None:
        """New surveys are shown, even if the selected watershed has none."""
        document, had = self.document, {w.id: w.surveys for w in before.watersheds}
        new = [w.id for w in document.project.watersheds if w.surveys not in (None, had.get(w.id))]
        if new and document.watershed and not document.watershed.surveys:
            document.select_watershed(new[0])

    def done(self, result: int) -> None:
        if self._job:
            self._job.cancel()
        super().done(result)


def _concern(step: Step) -> int:
    report = step.report
    if step.error:
        return 3
    return (
        2
        if report.near_matches or report.warnings
        else int(bool(report.unmatched or report.skipped))
    )


def _status(step: Step) -> tuple[str, str]:
    """An icon and its colour."""
    if step.error:
        return "close-circle", theme.colours.danger
    return (
        ("alert", theme.colours.warning) if _concern(step) else ("check-circle", theme.colours.good)
    )


def _outcome(batch: Batch, shared: Shared) -> str:
    project = batch.after
    counts = tr("After this import: watersheds {:,} · stressors {:,} · scenarios {:,}").format(
        len(project.watersheds), len(project.stressors), len(project.scenarios)
    )
    rose, fell, scored = scores_moved(batch.before, project)
    said = [counts, scores_sentence(rose, fell, scored)]
    said.append(assumed_fish_sentence(batch.before, project))
    if fell and (beyond := shared.notices(newly_beyond_curves(batch.before, project))):
        worst = max(beyond, key=lambda notice: len(notice.watersheds))
        text = tr("Check the units of {name}: it passes the end of its curve in {places}.")
        said.append(text.format(name=worst.name, places=named_places(project, worst.watersheds)))
    return "\n".join(filter(None, said))


def open_files(
    document: Document,
    parent: QWidget,
    paths: Sequence[Path | str] | None,
    scenario: str | None,
    landmarks: bool = False,
    surveys: bool = False,
) -> ImportDialog | None:
    if paths is None:
        kinds = f"{tr('Workbooks, tables and maps')} ({_PATTERNS});;{tr('All files')} (*)"
        paths = ask_to_open_several(parent, tr("Import"), kinds)
    items = items_of(paths)
    if not items:
        return None
    if landmarks:
        items = [replace(item, choices=Choices(use="landmarks")) for item in items]
    if surveys:
        items = [replace(item, choices=Choices(surveys=True)) for item in items]
    if scenario is not None:
        scenarios = document.committed.scenarios
        chosen = find(scenarios, scenario)
        proposed = unused_name(Path(items[0].name).stem, {each.name for each in scenarios})
        choices = Choices(scenario=chosen.name if chosen else proposed)
        items = [replace(item, choices=choices, placed=True) for item in items]
    return _opened(document, parent, items)


def open_pasted(
    document: Document, parent: QWidget, text: str, surveys: bool = False
) -> ImportDialog:
    return _opened(document, parent, [Item(text, Choices(surveys=surveys or None))])


def _opened(document: Document, parent: QWidget, items: list[Item]) -> ImportDialog:
    dialog = ImportDialog(document, parent, items)
    dialog.open()
    return dialog
