"""The FSA guide's simple questions. The curve draws itself as the room answers."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from PySide6.QtCore import QSize
from PySide6.QtGui import QMouseEvent
from PySide6.QtWidgets import QWidget

from joe_desktop.analysis.curves import amending
from joe_desktop.analysis.curves.answers import Draft, read_answers
from joe_desktop.analysis.curves.first_curve import Shape, curve_from_answers
from joe_desktop.model import Curve, InputError, Level, Stressor, replace
from joe_desktop.ui import editors, theme
from joe_desktop.ui.document import Document
from joe_desktop.ui.knowledge.page import KnowledgePage
from joe_desktop.ui.text import number, tip
from joe_desktop.ui.widgets.basics import Choice, banner, button, column, label, panel, row, say
from joe_desktop.ui.widgets.controls import Segments, sketch
from joe_desktop.ui.widgets.fields import NumberField, TextField
from joe_desktop.wording.translation import tr

ANSWER_WIDTH = 104
ICON = QSize(22, 16)
OUTLINES: dict[Shape, list[tuple[float, float]]] = {
    "falling": [(0, 1), (1, 0)],
    "rising": [(0, 0), (1, 1)],
    "peak": [(0, 0), (0.35, 1), (0.65, 1), (1, 0)],
    "threshold": [(0, 1), (0.6, 1), (0.7, 0), (1, 0)],
}


def _dose_questions(shape: Shape) -> dict[str, str]:
    if shape == "peak":
        return {
            "no_effect": tr("Best from"),
            "no_effect_to": tr("Best up to"),
            "no_fish": tr("Too little for any fish at"),
            "no_fish_above": tr("Too much for any fish at"),
        }
    return {"no_effect": tr("Where is there no effect?"), "no_fish": tr("Where are no fish left?")}


class _Answer(NumberField):
    """A click selects the old answer, so that the new one is simply typed over it."""

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        super().mouseReleaseEvent(event)
        if not self.isModified() and not self.hasSelectedText():
            self.selectAll()


class DoseQuestion(QWidget):
    """Answered with a number, or with one of the stressor's named levels."""

    def __init__(self, answered: Callable[[float | None], object], width: int) -> None:
        super().__init__()
        self.question = label(wrap=True)
        self.number = _Answer("", answered, optional=True)
        self.number.draft = lambda _: None  # An answer also moves the questions on.
        self.word = Choice("", answered)
        for answer in (self.number, self.word):
            answer.setFixedWidth(width)
        self.setLayout(row((self.question, 1), self.number, self.word))

    def display(self, question: str, dose: float | None, levels: Sequence[Level]) -> None:
        self.question.setText(question)
        for answer in (self.number, self.word):
            answer.setAccessibleName(question)
        self.number.setVisible(not levels)
        self.number.display_number(dose)
        self.word.setVisible(bool(levels))
        words: dict[float | None, str] = {level.dose: level.name for level in levels}
        self.word.offer(({dose: number(dose)} | words if dose not in words else words).items())
        self.word.choose(dose)


class QuestionsPage(KnowledgePage):
    def __init__(self, document: Document, text_pixels: int = 0) -> None:
        super().__init__(document, text_pixels)
        self.draft = Draft()
        self._read_from: object = None
        self._conflict = ""
        self._by_hand = False
        """The curve holds more than the questions can say, so an answer only amends it."""
        self._waiting = False
        """The answers on show do not draw a whole curve yet."""
        self.shape = self._shapes()
        self.units = TextField(tr("Measured in"), self._set_units, tr("such as ppm"))
        self.words = button(tr("Use words…"), lambda: editors.edit_levels(document, self))
        self.words.setToolTip(tip(tr("Named levels, such as clear, cloudy and muddy")))
        width = round(ANSWER_WIDTH * max(text_pixels / theme.TEXT_PIXELS, 1))
        self.doses = {
            k: DoseQuestion(partial(self._answer, k), width) for k in _dose_questions("peak")
        }
        self.middle = Segments(
            tr("Is the middle above, on or below the line?"),
            partial(self._answer, "middle"),
            [("above", tr("Above")), ("on", tr("On the line")), ("below", tr("Below"))],
        )
        self.sureness = Segments(
            tr("How sure are you?"),
            partial(self._answer, "sureness"),
            [
                ("unsure", tr("Unsure")),
                ("fairly", tr("Fairly")),
                ("sure", tr("Sure")),
                ("certain", tr("Certain")),
            ],
        )
        self.conflict, self.note = banner("warning"), banner("muted")
        self.next = button("", lambda: document.page_requested.emit("curve:views"))
        self._questions = panel(
            column(
                self.shape,
                row(label(self.units.accessibleName(), "muted"), (self.units, 1), self.words),
                column(*self.doses.values(), gap=3),
                *(_asked(answers) for answers in (self.middle, self.sureness)),
                gap=8,
            )
        )
        self.whose = banner("note")
        notices = self.conflict, self.note  # Under the buttons, so that they move none.
        self.set_body(column(self.whose, self._questions, *notices, None, self.next, gap=4))

    def _shapes(self) -> Segments:
        shapes = {
            "falling": (tr("Falls"), tr("More is worse")),
            "rising": (tr("Rises"), tr("More is better")),
            "peak": (tr("Peaks"), tr("Best in the middle")),
            "threshold": (tr("Cliff"), tr("A threshold: no harm, then a sudden drop")),
        }
        names = [(key, name) for key, (name, _) in shapes.items()]
        result = Segments(tr("Shape of the curve"), self._reshape, names)
        for key, outline in OUTLINES.items():
            result.buttons[key].setToolTip(shapes[key][1])
            result.buttons[key].setIcon(sketch(outline, theme.ICON_COLOUR, ICON))
            result.buttons[key].setIconSize(ICON)
        return result

    def display(self, stressor: Stressor) -> None:
        view = self.document.view
        group = "" if view is None else stressor.views[view].name
        say(self.whose, group and tr("The view of {name}").format(name=group))
        view, curve = self.document.view, self.curve
        if (stressor.id, view, curve) != self._read_from:
            self._read(curve)
        if curve is None:
            self.draft = self.document.draft or self._opening_draft()
        draft, questions = self.draft, _dose_questions(self.draft.shape)
        self._questions.setVisible(not self.document.shows_pool)
        self.shape.choose(draft.shape)
        self.units.display(stressor.units)
        self.words.setText(tr("Edit words…") if stressor.levels else tr("Use words…"))
        for key, question in self.doses.items():
            question.setVisible(key in questions)
            question.display(questions.get(key, ""), getattr(draft, key), stressor.levels)
        self.middle.choose(draft.middle)
        self.middle.setEnabled(
            not (self._by_hand and curve and amending.with_middle(curve, "on") is None)
        )
        self.sureness.choose(draft.sureness)
        say(self.conflict, self._conflict)
        say(self.note, "" if self._conflict else self._note())
        self.next.setText(
            tr("Choose a view") if self.document.shows_pool else tr("Back to the views")
        )
        self.next.setVisible(self.document.shows_pool or view is not None)

    def start_asking(self) -> None:
        """Put the keyboard on the answer that most needs the room's word."""
        question = self.doses["no_fish"]
        (question.word if question.word.isVisible() else question.number).setFocus()
        question.number.selectAll()

    def _note(self) -> str:
        if self.document.shows_pool:
            return tr("This curve is a pool. Choose one of its views to change it.")
        if self.curve and self._waiting:
            return tr("The curve stays as it is until these values are given.")
        if self._by_hand:
            return tr(
                "This curve has points of its own. An answer moves only what it asks about; "
                "another shape redraws it all."
            )
        return ""

    def _read(self, curve: Curve | None) -> None:
        self._read_from = (self.stressor.id, self.document.view, curve)
        self.draft, self._conflict, self._waiting = read_answers(curve), "", False
        self._by_hand = bool(curve and self.draft.doses and not self.draft.middle)
        if curve and self._by_hand:
            self.draft = self.draft._replace(sureness=amending.sureness_of(curve))

    def _opening_draft(self) -> Draft:
        """None of a stressor usually does no harm, so that one answer is offered."""
        levels = self.stressor.levels
        return Draft(no_effect=levels[0].dose if levels else 0.0)

    def _set_units(self, units: str) -> None:
        self.change(tr("Edit stressor"), replace(self.stressor, units=units))

    def _reshape(self, shape: Shape) -> None:
        if shape != self.draft.shape:
            self._draw(self.draft.reshaped(shape))

    def _answer(self, question: str, answer: Any) -> None:
        curve = self.curve
        if curve and question == "sureness" and self.draft.doses and not self._waiting:
            self._amend(amending.with_sureness(curve, answer), question, answer)
        elif not (curve and self._by_hand):
            self._draw(self.draft._replace(**{question: answer}))
        elif question == "middle":
            self._amend(amending.with_middle(curve, answer), question, answer)
        else:
            moved = curve if answer is None else amending.with_end(curve, question, answer)
            self._amend(
                moved, question, getattr(self.draft, question) if answer is None else answer
            )

    def _amend(self, curve: Curve | None, question: str, answer: Any) -> None:
        if curve is None:
            self._conflict = tr(
                "Other points of this curve are in the way, so it is unchanged. Drag or remove "
                "them first."
            )
        else:
            self.redraw(tr("Answer a question"), curve)
            self._read(curve)
            self.draft = self.draft._replace(**{question: answer})
        self.refresh()

    def _draw(self, draft: Draft) -> None:
        """Answers that are incomplete or conflict are kept: the next one may well settle it."""
        self.draft, self._conflict, self._waiting, self._by_hand = draft, "", True, False
        try:
            curve = curve_from_answers(answers := draft.answers()) if draft.complete else None
        except InputError as error:
            curve, self._conflict = None, str(error)
        if curve:
            self.draft = draft._replace(middle=answers.middle, sureness=answers.sureness)
            self._read_from, self._waiting = (self.stressor.id, self.document.view, curve), False
            self.redraw(tr("Answer a question"), curve)
        elif self.curve is None:
            self.document.show_draft(draft)
        self.refresh()


def _asked(answers: Segments) -> QWidget:
    return panel(column(label(answers.accessibleName(), wrap=True), answers, gap=4))
