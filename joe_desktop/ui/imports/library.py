"""Finding a published curve, seeing it as capacity, and adopting it with its citation."""

from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import QDialog, QLineEdit, QMessageBox, QWidget

from joe_desktop.analysis.curves.reading import mean_response
from joe_desktop.files.imports.library import adopting
from joe_desktop.files.imports.library.adopting import CurveChoices, Fitted
from joe_desktop.files.imports.library.reading import PublishedCurve, read_library
from joe_desktop.files.imports.matching import Names
from joe_desktop.model import InputError, Stressor, edits
from joe_desktop.ui import theme
from joe_desktop.ui.document import Document
from joe_desktop.ui.safety.prompts import Answer, question
from joe_desktop.ui.widgets import basics
from joe_desktop.ui.widgets.basics import Choice, button, column, label, panel, row, say
from joe_desktop.ui.widgets.controls import Entry, ItemList
from joe_desktop.ui.widgets.fields import NumberField, TextField, finish_typing, form
from joe_desktop.ui.widgets.file_dialogs import ask_to_open
from joe_desktop.ui.widgets.plot import Lines, Plot
from joe_desktop.ui.window.preferences import preferences
from joe_desktop.wording.names import has_words
from joe_desktop.wording.translation import plural, tr

_OWN = "own"
_NEW = ""


class LibraryDialog(QDialog):
    def __init__(self, document: Document, parent: QWidget, path: Path, onto: str) -> None:
        super().__init__(parent.window())
        self.setWindowTitle(tr("Published curves: {file}").format(file=path.name))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.document, self._onto, self._path, self._opener = document, onto, path, parent
        self.curves: tuple[PublishedCurve, ...] = ()
        self.found: list[PublishedCurve] = []
        self.current: PublishedCurve | None = None
        self.answers = CurveChoices()
        self._needy: set[int] = set()
        self._own_number = False
        self._build()
        self.resize(1140, 640)
        self._display()
        self.count.setText(tr("Reading…"))
        self._job = document.jobs.run(
            tr("Reading"), lambda progress: read_library(path), self._was_read, self._failed
        )

    def _build(self) -> None:
        self.search = QLineEdit(placeholderText=tr("Stressor, species or author"))
        self.search.setAccessibleName(tr("Search"))
        self.search.setClearButtonEnabled(True)
        self.search.textChanged.connect(self._filter)
        self.species = Choice(tr("Species"), self._filter)
        self.list = ItemList(tr("Curves"), lambda index: self._choose(self.found[index]))
        self.count = label(role="muted", wrap=True)
        self._finder = panel(column(self.search, self.species, (self.list, 1), self.count))
        self._finder.setFixedWidth(430)
        self.title = label(role="title", wrap=True)
        self.subject = label(role="muted", wrap=True)
        self.plot = Plot(tr("Curve"))
        self.plot.setMinimumHeight(190)
        self._line = Lines(self.plot)
        self._dots = self.plot.plot([], [], pen=None, symbol="o", symbolSize=7, symbolPen=None)
        self.need = basics.banner("error")
        self.cautions = basics.banner("warning")
        self.source = label(role="muted", wrap=True)
        self.source.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.full = Choice(tr("100 % is"), self._choose_full, width=16)
        self.number = NumberField(tr("That number"), lambda full: self._answer(full=full))
        self.direction = Choice(tr("The figures are"), lambda t: self._answer(turned=t), width=16)
        self.shares = Choice(tr("Its values are"), lambda s: self._answer(shares=s), width=16)
        self.joining = Choice(tr("Between points"), lambda j: self._answer(joining=j), width=16)
        self.target = Choice(tr("Adopt it for"), lambda _: self._display(), width=16)
        self.name = TextField(tr("Named"), self._rename)
        self._scale = form(self.full, self.number, self.direction, self.shares)
        self._place = form(self.joining, self.target, self.name)
        self._settings = panel(row((self._scale, 1), (self._place, 1), gap=20))
        words = basics.scrolling(panel(column(self.cautions, self.source, None)))
        words.setFixedHeight(120)
        self.adopt = button(tr("Adopt this curve"), self._adopt, primary=True)
        details = column(
            column(self.title, self.subject, gap=0),
            (self.plot, 1),
            self.need,
            self._settings,
            words,
        )
        another = button(tr("Another file…"), self._open_another)
        foot = row(another, None, button(tr("Cancel"), self.reject), self.adopt)
        body = row(self._finder, (details, 1), gap=16)
        self.setLayout(column((body, 1), foot, margin=14, gap=10))
        self.search.setFocus()

    def _open_another(self) -> None:
        if _choose_file(self.document, self._opener, self._onto):
            self.reject()

    def _was_read(self, curves: tuple[PublishedCurve, ...]) -> None:
        if len(curves) > 1:
            preferences().setValue("library", str(self._path.absolute()))
        self.curves = curves
        self._needy = {id(curve) for curve in curves if adopting.fit(curve, CurveChoices()).need}
        species = sorted({name for curve in curves for name in curve.species})
        self.species.offer([("", tr("Every species")), *((name, name) for name in species)])
        self.species.setVisible(bool(species))
        self._finder.setVisible(len(curves) > 1)
        self._filter()

    def _failed(self, message: str) -> None:
        self._finder.hide()
        self.title.setText(tr("Not readable"))
        say(self.need, message)

    def _filter(self, *_: object) -> None:
        words, species = self.search.text(), self.species.value or ""
        found = (curve for curve in self.curves if curve.matches(words, species))
        self.found = sorted(found, key=lambda curve: _line(curve).casefold())
        alert = theme.icon("help-circle-outline", theme.colours.warning)
        at = next((n for n, curve in enumerate(self.found) if curve is self.current), 0)
        self.list.display(
            [Entry(_line(c), alert if id(c) in self._needy else None) for c in self.found], at
        )
        for index in range(self.list.count()):
            self.list.item(index).setSizeHint(QSize(0, 2 * self.fontMetrics().height() + 10))
        count = plural(len(self.found), "{count} curve.", "{count} curves.")
        marked = any(id(curve) in self._needy for curve in self.found)
        self.count.setText(f"{count} {tr('Those marked need an answer from you.') * marked}")
        if not self.found or self.found[at] is not self.current:
            self._choose(self.found[at] if self.found else None)

    def _choose(self, published: PublishedCurve | None) -> None:
        self.current, self.answers, self._own_number = published, CurveChoices(), False
        if published:
            project, name = self.document.committed, adopting.proposed_name(published)
            seen = [s for s in project.stressors if s.id not in self.document.shared.hidden]
            replacing = tr("{name}, in place of its curve")
            options = [(s.id, replacing.format(name=s.name) if s.curves else s.name) for s in seen]
            self.target.offer([(_NEW, tr("A new stressor")), *options])
            waiting = Names((s.name, s.id) for s in seen if not s.curves).get(name)
            # A second stressor of the same name would count its harm twice.
            selected = (s for s in seen if s.id == self.document.stressor_id)
            meant = next((s.id for s in selected if has_words(name, s.name)), None)
            self.target.choose(self._onto or waiting or meant or _NEW)
            self.name.display(adopting.new_stressor(project, name).name)
        self._display()

    def _choose_full(self, full: Any) -> None:
        self._own_number = full == _OWN
        self._answer(**({} if self._own_number else {"full": full}))

    def _answer(self, **answers: Any) -> None:
        self.answers = replace(self.answers, **answers)
        self._display()

    def _rename(self, name: str) -> None:
        if not name:
            raise InputError(tr("A stressor needs a name."))
        if any(stressor.name == name for stressor in self.document.committed.stressors):
            raise InputError(tr("Another stressor is already named {name}.").format(name=name))
        self.name.display(name)

    def _stressor(self) -> Stressor:
        project = self.document.committed
        chosen = project.stressor(self.target.value)
        return chosen or adopting.new_stressor(project, self.name.text().strip() or tr("Stressor"))

    def _display(self) -> None:
        published = self.current
        for part in (self.plot, self._settings):
            part.setVisible(published is not None)
        if published is None:
            self.title.setText(tr("No curve matches the search.") if self.curves else "")
            for line in (self.subject, self.need, self.cautions, self.source):
                say(line, "")
            self.adopt.setEnabled(False)
            return
        fitted, about = adopting.fit(published, self.answers), published.about
        self.title.setText(published.title)
        subject = (about.get(each) for each in ("species", "stage", "study"))
        say(self.subject, " · ".join(filter(None, subject)))
        say(self.need, fitted.need)
        converted = adopting.units_change(fitted, self._stressor())[1]
        say(self.cautions, " ".join(filter(None, [*fitted.cautions, converted])))
        uncited = tr("The file gives no citation. Add one to the evidence afterwards.")
        words = [about.get("citation", uncited), about.get("transfer"), about.get("overview")]
        say(self.source, "\n\n".join(filter(None, words)))
        self._ask(published, fitted.answers)
        self._draw(published, fitted)
        self.adopt.setEnabled(not fitted.need)

    def _ask(self, published: PublishedCurve, answers: CurveChoices) -> None:
        top, unanswered = adopting.highest(published), [(None, tr("Choose…"))]
        usual: dict[float, str] = {
            1: tr("1 (shares)"),
            5: tr("5 (the FSA scale)"),
            100: tr("100 (percent)"),
        }
        options = usual | {top: usual.get(top) or tr("{top:g} (its highest point)").format(top=top)}
        own = (_OWN, tr("Another number"))
        self.full.offer([*unanswered * (answers.full is None), *options.items(), own])
        self.full.choose(_OWN if self._own_number else answers.full)
        self.number.display_number(answers.full)
        self._scale.setRowVisible(self.number, self._own_number)
        directions = [(False, tr("What is left")), (True, tr("What is lost: turn it over"))]
        self.direction.offer([*unanswered * (answers.turned is None), *directions])
        self.direction.choose(answers.turned)
        kinds = [(True, tr("Proportions (0.5 is 50 %)")), (False, tr("Percentages, as labelled"))]
        self.shares.offer([*unanswered * (answers.shares is None), *kinds])
        self.shares.choose(answers.shares)
        self._scale.setRowVisible(self.shares, adopting.may_be_shares(published))
        joinings = [("linear", tr("Straight lines")), ("step", tr("Steps"))]
        positive = all(point.dose > 0 for point in published.points)
        self.joining.offer(joinings + [("log", tr("Lines on a log scale"))] * positive)
        self.joining.choose(answers.joining)
        self._place.setRowVisible(self.name, self.target.value == _NEW)

    def _draw(self, published: PublishedCurve, fitted: Fitted) -> None:
        """Until its scale is known, the curve is shown as it was published."""
        curve, colour = fitted.curve, theme.colours.accent
        if curve:
            doses, shown = np.array([(p.dose, p.mean * 100) for p in curve.points]).T
            along = np.union1d(np.linspace(doses[0], doses[-1], 400), doses)
            line = along, mean_response(Stressor("", published.stressor, curve), along) * 100
        else:
            doses, shown = np.array(sorted(p[:2] for p in published.points)).reshape(-1, 2).T
            line = doses, shown
            colour = theme.colours.muted
        lines = [{"x": line[0], "y": line[1], "pen": {"color": colour, "width": 2}}]
        if curve and any(point.sd for point in curve.points):
            dashes = {"color": theme.colours.muted, "style": Qt.PenStyle.DashLine}
            for side in (-1, 1):
                edge = [min(max(p.mean + side * p.sd, p.low), p.high) * 100 for p in curve.points]
                lines.append({"x": doses, "y": np.array(edge), "pen": dashes})
        self._line.show(lines)
        self._dots.setData(doses, shown, symbolBrush=colour)
        self.plot.setYRange(0, 100 if curve else adopting.highest(published) or 1)
        across = f"{published.stressor} ({fitted.units})" if fitted.units else published.stressor
        capacity = tr("Capacity % (dashed: one SD)") if len(lines) > 1 else tr("Capacity %")
        self.plot.set_titles(across, capacity if curve else adopting.response_title(published))

    def _adopt(self) -> None:
        finish_typing(self)
        if self.current is None or any(
            f.refusal and f.isVisible() for f in (self.name, self.number)
        ):
            return
        ours, scores = self._stressor(), self.document.estimate.fsa
        try:
            fitted = adopting.fit(self.current, self.answers)
            stressor = adopting.adopted(self.current, fitted, ours)
            project = edits.put_stressor(self.document.committed, stressor)
        except InputError as error:
            say(self.need, str(error))
            return
        if self.document.edit(tr("Adopt a published curve"), project):
            self.document.select_stressor(stressor.id)
            self.document.page_requested.emit("curve")
            said = tr("{name} now has the published curve.").format(name=stressor.name)
            self.document.announce_scores(scores, said)
            self.accept()

    def done(self, result: int) -> None:
        self._job.cancel()
        super().done(result)


def _line(curve: PublishedCurve) -> str:
    """Titles start with their authors, and a list is scanned for what each curve is about."""
    who, _, what = curve.title.partition(": ")
    about = (who if what else "", curve.about.get("stage"), ", ".join(curve.species))
    return f"{what or who}\n{' · '.join(filter(None, about))}".strip()


def _choose_file(document: Document, parent: QWidget, onto: str) -> bool:
    kinds = f"{tr('Tables')} (*.csv *.tsv *.txt *.xlsx *.xls *.ods);;{tr('All files')} (*)"
    if chosen := ask_to_open(parent, tr("Open a library of curves, or one curve"), kinds):
        open_library(document, parent, Path(chosen), onto)
    return bool(chosen)


def open_library(document: Document, parent: QWidget, path: Path | None, onto: str = "") -> QDialog:
    """With no file, it opens the last library, or else says what kind of file is wanted."""
    last = Path(str(preferences().value("library", "")))
    path = path or (last if last.is_file() else None)
    choose_file = partial(_choose_file, document, parent, onto)
    dialog: QDialog
    if path:
        dialog = LibraryDialog(document, parent, path, onto)
    else:
        advice = tr(
            "A library is a table of curves from published studies, with their citations. Joe "
            "Desktop does not come with one.\n\n"
            "NOAA's salmon stressor-response e-library is free, and has Alberta's curves for "
            "trout. While you have the internet, save inserted_csv_data.csv and "
            "inserted_stressor_responses.csv in one folder, from\n"
            "github.com/aimeefullerton/salmon_stressor_response_library\n\n"
            "A table with just one curve also works: the stressor's values in one column, and "
            "the response in the next."
        )
        headline = tr("Published curves come from a file on this computer.")
        answers = Answer(tr("Choose the file…"), choose_file), Answer(tr("Cancel"))
        dialog = question(parent, headline, advice, *answers)
        dialog.setIcon(QMessageBox.Icon.Information)
    dialog.open()
    return dialog
