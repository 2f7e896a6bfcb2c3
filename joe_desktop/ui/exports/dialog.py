"""The export dialog. The file is written in the background, from the project as it is now."""

from pathlib import Path

from PySide6.QtCore import Qt, QTimer, QUrl
from PySide6.QtGui import QDesktopServices
from PySide6.QtWidgets import (
    QButtonGroup,
    QCheckBox,
    QDialog,
    QMessageBox,
    QPlainTextEdit,
    QProgressBar,
    QRadioButton,
    QWidget,
)

from joe_desktop.analysis.progress import Progress
from joe_desktop.analysis.recovery.targets import assessment_of
from joe_desktop.files.exports import Exported, export, prepare, targets
from joe_desktop.files.sharing import Shared, share
from joe_desktop.model import BASELINE, Audience, InputError
from joe_desktop.ui.document import Document
from joe_desktop.ui.exports.formats import Format, audiences, formats
from joe_desktop.ui.fonts import project_font_warning
from joe_desktop.ui.jobs import Job, LiveJob
from joe_desktop.ui.report import draw_pdf
from joe_desktop.ui.safety.passphrases import knows_passphrase
from joe_desktop.ui.widgets.basics import Choice, banner, button, column, label, panel, row, say
from joe_desktop.ui.widgets.fields import finish_typing
from joe_desktop.ui.widgets.file_dialogs import ask_to_save, file_stem
from joe_desktop.wording.sharing import not_locked, what_remains, withheld_lines
from joe_desktop.wording.translation import tr

WIDTH = 600
MOST_NOTES = 4


class ExportDialog(QDialog):
    def __init__(self, document: Document, parent: QWidget | None) -> None:
        if parent is not None:
            finish_typing(parent.window())
        super().__init__(parent)
        self.setWindowTitle(tr("Export"))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.document = document
        self.written: tuple[Path, ...] = ()
        self._job: Job | None = None
        self._refusal = ""
        self._build()
        document.room_changed.connect(self._refresh)
        self._refresh()
        # A summary's numbers can be worked out while a name is chosen.
        self._ahead, self._preparing = (LiveJob(document.jobs, "", self) for _ in range(2))
        if profile := document.whole.profile:
            self._ahead.request(assessment_of, profile, document.whole.settings)
            self._preparing.request(prepare, document.whole, self.audience)

    def _build(self) -> None:
        offered = [(each, each.name) for each in formats(self.document.whole)]
        self.format = Choice(tr("Format"), lambda _: self._refresh(), offered)
        self.description = label(role="muted", wrap=True)
        self.full = QCheckBox(tr("Add the full tables, which can run to many pages"))
        self._group = QButtonGroup(self)
        self.audiences = {key: QRadioButton(name) for key, (name, _) in audiences().items()}
        for choice in self.audiences.values():
            self._group.addButton(choice)
        self.audiences[self.document.usual_audience].setChecked(True)
        self._group.buttonToggled.connect(self._refresh)
        self.sees = label(role="muted", wrap=True)
        self.withheld = QPlainTextEdit(readOnly=True, tabChangesFocus=True)
        self.withheld.setAccessibleName(tr("What will be withheld"))
        self.withheld.setFixedHeight(102)
        self.remains = label(what_remains(), "muted", wrap=True)
        self.warning, self.outcome, self.error = banner("warning"), banner("note"), banner("error")
        self._choices = panel(
            column(
                label(tr("What to make"), "heading"),
                self.format,
                self.description,
                self.full,
                label(tr("Whom it is for"), "heading"),
                row(*self.audiences.values(), None, gap=18),
                self.sees,
                self.withheld,
                self.remains,
                self.warning,
            )
        )
        self.bar = QProgressBar(textVisible=False, maximum=100)
        self.bar.setAccessibleName(tr("Progress"))
        self._ticker = QTimer(self, interval=100)
        self._ticker.timeout.connect(self._tick)
        self.reveal = button(tr("Show the folder"), self._reveal)
        self.dismiss = button(tr("Cancel"), self.reject)
        self.start = button(tr("Export…"), self._ask_where, primary=True)
        self.start.setDefault(True)
        buttons = row(self.reveal, None, self.dismiss, self.start)
        below = (self.bar, self.outcome, self.error, buttons)
        self.setLayout(column(self._choices, None, *below, margin=16, gap=10))

    @property
    def audience(self) -> Audience:
        return next(key for key, choice in self.audiences.items() if choice.isChecked())

    def _refresh(self) -> None:
        if self._group.checkedButton() is None:
            return
        project, chosen = self.document.whole, self.format.value
        shared = share(project, self.audience)
        description = chosen.description
        if chosen.one_scenario and project.scenarios:
            name = project.scenario_name(self.document.scenario)
            description += " " + tr("It holds the scenario on screen: {name}.").format(name=name)
        self.description.setText(description)
        self.full.setVisible(chosen.suffix == ".pdf")
        count = tr("What will be withheld ({count}):").format(count=shared.count)
        verdict = count if shared.items else tr("Nothing is withheld.")
        self.sees.setText(f"{audiences()[self.audience][1]} {verdict}")
        self.withheld.setPlainText("\n".join(f"•  {line}" for line in withheld_lines(shared.items)))
        self.withheld.setVisible(bool(shared.items))
        self.remains.setVisible(self.audience != "community")
        cautions = [_caution(shared, chosen), _counts_caution(shared), self._font_warning(chosen)]
        cautions += [_plan_caution(shared, chosen)]
        cautions.append(not_locked() if self.document.key else "")
        say(self.warning, "\n".join(filter(None, cautions)))
        self._refusal = ""
        try:
            shared.require_scenario(self.document.scenario if chosen.one_scenario else BASELINE)
        except InputError as error:
            self._refusal = str(error)
        self._report(error=self._refusal)

    def _font_warning(self, chosen: Format) -> str:
        """Only a PDF is drawn here. The other formats hold the text itself."""
        return project_font_warning(self.document.committed) if chosen.suffix == ".pdf" else ""

    def _report(self, outcome: str = "", error: str = "") -> None:
        say(self.outcome, outcome)
        say(self.error, error)
        self.reveal.setVisible(bool(outcome))
        self.dismiss.setText(tr("Close") if outcome else tr("Cancel"))
        (self.dismiss if outcome else self.start).setDefault(True)
        for detail in (self.remains, self.warning):
            detail.setVisible(not detail.isHidden() and not outcome)
        self._choices.setEnabled(self._job is None)
        self.start.setEnabled(self._job is None and not self._refusal)
        self.bar.setVisible(self._job is not None)
        for layout in filter(None, (self._choices.layout(), self.layout())):
            layout.activate()
        self.setFixedSize(WIDTH, self.heightForWidth(WIDTH))

    def _ask_where(self) -> None:
        chosen = self.format.value
        name, _ = ask_to_save(
            self, tr("Export"), self._suggestion(chosen), f"{chosen.name} (*{chosen.suffix})"
        )
        if not name:
            return
        path = Path(name if name.lower().endswith(chosen.suffix) else name + chosen.suffix)
        # The file dialog has asked only about the very name that was typed.
        others = [p for p in targets(path, chosen.cempra) if p != Path(name) and _exists(p)]
        if not others or self._may_replace(others):
            self.export_to(path)

    def _suggestion(self, chosen: Format) -> str:
        path = self.document.path
        title = file_stem(path.stem if path else self.document.whole.workshop.title)
        words = (title or tr("Workshop"), chosen.label, self.audience)
        return " - ".join(filter(None, words)) + chosen.suffix

    def _may_replace(self, paths: list[Path]) -> bool:
        text = tr("Replace {names}?").format(names=", ".join(path.name for path in paths))
        answers = QMessageBox.StandardButton
        box = QMessageBox(
            QMessageBox.Icon.Question, tr("Export"), text, answers.Yes | answers.No, self
        )
        box.setTextFormat(Qt.TextFormat.PlainText)
        box.setDefaultButton(answers.No)
        return box.exec() == answers.Yes

    def export_to(self, path: Path) -> None:
        document, chosen, audience = self.document, self.format.value, self.audience
        # Such an export shows what the room may not, and has no lock.
        asked = audience == "community" != document.room
        headline = tr("Type the passphrase to export what is Community only.")
        if asked and not knows_passphrase(self, document, headline):
            return
        project, full = document.whole, self.full.isChecked()
        scenario = BASELINE if chosen.from_surveys else document.scenario
        sources = [document.path] if document.path else []
        document.audience = audience
        ahead = self._preparing.result
        self._preparing.pause()  # If it is unfinished, the export goes on from its projections.

        def work(progress: Progress) -> Exported:
            return export(
                project,
                path,
                audience,
                scenario=scenario,
                table=chosen.table,
                cempra=chosen.cempra,
                full=full,
                sources=sources,
                pdf=draw_pdf,
                progress=progress,
                ahead=ahead,
            )

        self._job = document.jobs.run(tr("Exporting"), work, self._finished, self._failed)
        self.bar.setValue(0)
        self._ticker.start()
        self._report()

    def _tick(self) -> None:
        if self._job is None:
            self._ticker.stop()
        else:
            self.bar.setValue(round(self._job.fraction * 100))

    def _finished(self, exported: Exported) -> None:
        self._job, self.written = None, exported.paths
        saved = tr("Saved {names}.").format(names=", ".join(path.name for path in exported.paths))
        self.document.announced.emit(saved)
        notes = list(exported.notes[:MOST_NOTES])
        # Remarks on a file for a closer circle may tell of what this room does not see.
        room, sent = self.document.shared, share(self.document.whole, self.audience)
        if notes and (room.hidden > sent.hidden or room.uncounted > sent.uncounted):
            notes = [tr("There are remarks on this file, which are not shown to this room.")]
        notes += [not_locked()] if self.document.key else []
        self._report(outcome="\n".join([saved, *notes]))
        self.dismiss.setFocus()

    def _failed(self, message: str) -> None:
        self._job = None
        self._report(error=message or tr("The export failed, and nothing was changed."))

    def _reveal(self) -> None:
        QDesktopServices.openUrl(QUrl.fromLocalFile(str(self.written[0].resolve().parent)))

    def done(self, result: int) -> None:
        self._ahead.clear()
        self._preparing.clear()
        if self._job is not None:
            self._job.cancel()
        super().done(result)


def _exists(path: Path) -> bool:
    try:
        return path.exists()
    except OSError:  # The export itself will say what is wrong with the name.
        return False


def _counts_caution(shared: Shared) -> str:
    if not 0 < len(shared.uncounted) < len(shared.project.watersheds):
        return ""
    return tr("Counts are withheld in only some watersheds, and that can point to where fish are.")


def _plan_caution(shared: Shared, chosen: Format) -> str:
    planned = chosen.holds_results and shared.project.settings.plan.budget is not None
    text = tr("The plan is chosen again without what is withheld, so it may differ from yours.")
    return text if planned and shared.plans_afresh else ""


def _caution(shared: Shared, chosen: Format) -> str:
    if not shared.hidden:
        return ""
    if not chosen.holds_results:
        return tr(
            "Withheld curves are left out of this copy, so its totals will differ from yours."
        )
    return tr(
        "Withheld curves still count in the totals, so the totals can hint at them: with the other "
        "responses, a reader could work out their effect. Ask their holders before you share this."
    )
