"""Measured pairs of dose and density, and the upper limit fitted to them."""

from joe_desktop.analysis.curves.fitting import Fit, fit_limit, reference_density
from joe_desktop.files.tables import is_blank, parse_clipboard, parse_number, parse_numbers
from joe_desktop.model import InputError, Observation, Project, Stressor, replace
from joe_desktop.model.base import require
from joe_desktop.model.edits import put_stressor
from joe_desktop.model.edits.curves import with_drawn_curve
from joe_desktop.ui.document import Document
from joe_desktop.ui.knowledge.page import KnowledgePage
from joe_desktop.ui.text import number, tip
from joe_desktop.ui.widgets.basics import banner, button, column, label, row, say, tool_button
from joe_desktop.ui.widgets.controls import take_spare_height
from joe_desktop.ui.widgets.fields import NumberField, finish_typing, form
from joe_desktop.ui.widgets.sheet import Sheet
from joe_desktop.ui.widgets.sheet_model import Cells, Column
from joe_desktop.wording.translation import tr


class ObservationsPage(KnowledgePage):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.sheet = Sheet(document, tr("Observations"), self._write, grows=True)
        self.sheet.view.pasted.disconnect()
        self.sheet.view.pasted.connect(self._paste)
        self.sheet.view.horizontalHeader().setStretchLastSection(True)
        take_spare_height(self.sheet, 120)
        self.reference = NumberField(tr("Density at 100 %"), self._set_reference, optional=True)
        self.fit = button(tr("Fit the upper limit"), self._fit, primary=True)
        explanation = tr(
            "Other stressors push many sites below the limit that this one sets, so the fit "
            "follows the top of the cloud (90th-quantile regression). Drag it afterwards."
        )
        self.fit.setToolTip(tip(explanation))
        self.clear = tool_button("delete-outline", tr("Remove all pairs"), self._clear)
        self.refusal, self.skipped = banner("error"), banner("warning")
        self.advice = label(role="muted", wrap=True)
        actions = row(button(tr("Paste pairs"), self._append), (self.fit, 1), self.clear)
        self.set_body(
            column(
                self.advice,
                (self.sheet, 1),
                self.skipped,
                form(self.reference),
                self.refusal,
                actions,
            )
        )

    def display(self, stressor: Stressor) -> None:
        pairs = stressor.observations
        value = f"{tr('Value')}\n{stressor.units}".strip()
        columns = [
            Column(value, lambda line: pairs[line].dose, write=lambda project, _: project),
            Column(tr("Fish density"), lambda i: pairs[i].density, write=lambda p, _: p),
        ]
        self.sheet.show_rows(range(len(pairs)), columns)
        self.sheet.view.setColumnWidth(0, 150)
        self.reference.display_number(stressor.reference_density)
        automatic = reference_density(pairs, None) if pairs else None
        self.reference.setPlaceholderText(number(automatic) or tr("From the data"))
        self.fit.setEnabled(bool(pairs) and not self.document.shows_pool)
        self.clear.setEnabled(bool(pairs))
        self.advice.setText(
            tr("This curve is a pool. Choose one of its views to fit it.")
            if self.document.shows_pool
            else tr("Copy two columns from a spreadsheet: the stressor's value, and fish density.")
        )
        self.sheet.start_at_top()
        say(self.refusal, "")
        say(self.skipped, "")

    def _append(self) -> None:
        self.sheet.view.go_to(len(self.stressor.observations), 0)
        self.sheet.view.paste()

    def _paste(self, text: str) -> None:
        """As any table, except that a line of titles is passed over."""
        try:
            block = parse_clipboard(text)
        except InputError as error:
            say(self.sheet.refusal, str(error))
            return
        if not block:
            say(self.sheet.refusal, tr("There is nothing to paste. Copy the two columns first."))
            return
        if all(map(_is_title, block[0])):
            block, text = block[1:], text.lstrip("\r\n").partition("\n")[2]
        self.sheet.paste(text)
        blanks = sum(any(map(is_blank, cells)) and not all(map(is_blank, cells)) for cells in block)
        if blanks and self.sheet.refusal.isHidden():
            say(self.skipped, tr("Lines left out for a blank cell: {:,}.").format(blanks))

    def _write(self, project: Project, cells: Cells) -> Project:
        """A pair with a blank in it is dropped: a site that was not counted is not a zero."""
        pairs: dict[int, list[float | None]] = {
            line: [pair.dose, pair.density] for line, pair in enumerate(self.stressor.observations)
        }
        for place, texts in cells.items():
            for line, value in zip(texts, parse_numbers(list(texts.values())), strict=True):
                # One cell typed on a new line leaves a 0 beside it, to be typed over.
                other = 0.0 if len(cells) == len(texts) == 1 else None
                pairs.setdefault(line, [other, other])[place] = value
        observations = tuple(
            Observation(dose, density)
            for _, (dose, density) in sorted(pairs.items())
            if dose is not None and density is not None
        )
        had = len(self.stressor.observations)
        if len(pairs) - had > 1 and len(observations) <= had:
            raise InputError(tr("Paste both columns together, value then density."))
        return put_stressor(project, replace(self.stressor, observations=observations))

    def _set_reference(self, density: float | None) -> None:
        require(density != 0, tr("The density at 100 % must be above zero."))
        changed = replace(self.stressor, reference_density=density)
        self.change(tr("Set the reference density"), changed)

    def _clear(self) -> None:
        cleared = replace(self.stressor, observations=(), reference_density=None)
        self.change(tr("Remove observations"), cleared)

    def _fit(self) -> None:
        finish_typing(self.window())
        stressor, view = self.stressor, self.document.view

        def done(fit: Fit) -> None:
            # The stressor may have been edited, or the project closed, in the meantime.
            if self.document.committed.stressor(stressor.id) == stressor:
                self.change(tr("Fit a curve"), with_drawn_curve(stressor, view, fit.curve))

        self.document.jobs.run(
            tr("Fitting the curve"),
            lambda _: fit_limit(stressor.observations, stressor.reference_density),
            done,
            lambda message: say(self.refusal, message),
        )


def _is_title(text: str) -> bool:
    try:
        parse_number(text)
    except InputError:
        return True
    return False
