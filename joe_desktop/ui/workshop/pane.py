"""Who met and where, what they value about the fish, and what they believe threatens it."""

from functools import partial

from PySide6.QtWidgets import QPushButton, QVBoxLayout, QWidget

from joe_desktop.model import Answer, InputError, Sharing, Threat, Workshop, replace
from joe_desktop.model.edits.knowledge import (
    link_threat,
    stressor_from_threat,
    threat_stressor,
    with_item,
)
from joe_desktop.model.edits.species import known_species
from joe_desktop.ui.document import Document
from joe_desktop.ui.fonts import project_font_warning
from joe_desktop.ui.safety import prompts
from joe_desktop.ui.species.choosing import use_species
from joe_desktop.ui.widgets.basics import (
    Choice,
    banner,
    button,
    column,
    complain,
    label,
    panel,
    row,
    say,
)
from joe_desktop.ui.widgets.controls import sharing_choice
from joe_desktop.ui.widgets.fields import TextField, finish_typing
from joe_desktop.ui.widgets.live_pane import LivePane
from joe_desktop.ui.workshop.lines import Cells, FlipChart, LineLabels
from joe_desktop.ui.workshop.paragraph import ParagraphField
from joe_desktop.ui.workshop.partner import LevelPartner
from joe_desktop.ui.workshop.room import enlarge, hidden_note
from joe_desktop.wording.translation import tr

CAPTION_INDENT = 84
"""From the right, which brings it over the lists of sharing levels."""


class WorkshopPane(LivePane):
    """With `text_pixels` it is for Present: the two questions, large, and nothing else."""

    def __init__(self, document: Document, text_pixels: int = 0) -> None:
        super().__init__(document)
        self._presenting = bool(text_pixels)
        self._links: list[tuple[Choice, QPushButton]] = []
        self.values, self.threats = self._charts()
        self.provenance = ParagraphField(
            tr("Where the numbers come from"), partial(self._set, "provenance")
        )
        self._sources = panel(_titled(self.provenance))
        self.hidden, self.font_warning = banner("note"), banner("warning")

        def question(text: str, answers: QWidget) -> QWidget:
            caption = label(tr("Who may see it"), "muted")
            caption.setContentsMargins(0, 0, CAPTION_INDENT, 0)
            if text_pixels:
                # In large type the question needs the whole line.
                caption.hide()
            return panel(column(row((label(text, "lead", wrap=True), 1), caption), (answers, 1)))

        questions = row(
            (question(tr("What do you value about the fish?"), self.values), 5),
            (
                question(tr("What do you believe threatens that?"), self.threats),
                5 if text_pixels else 8,
            ),
            gap=24,
        )
        details = panel(self._details())
        notes = (self.hidden, self.font_warning)
        self.next = button("", lambda: document.page_requested.emit(self._next()[0]), primary=True)
        foot = row((self._sources, 1), column(None, self.next), gap=24)
        foot.insertStretch(1, 0)
        self.setLayout(column(details, (questions, 1), *notes, foot, margin=14, gap=12))
        self.setFocusProxy(self.values if text_pixels else self.fields["title"])
        for chart in (self.values, self.threats):
            document.room_changed.connect(chart.start_afresh)
        if text_pixels:
            details.hide()
            self.next.hide()
            enlarge(self, text_pixels)

    def _details(self) -> QVBoxLayout:
        names = {
            "title": tr("Workshop title"),
            "place": tr("Place"),
            "date": tr("Date"),
            "species": tr("Species"),
            "local_name": tr("Local name of the fish"),
        }
        self.fields = {key: TextField(name, partial(self._set, key)) for key, name in names.items()}
        title, *facts = self.fields.values()
        title.setProperty("role", "title")
        title.setPlaceholderText(tr("Name this workshop"))
        self.name_level = sharing_choice(tr("Who may see that name"), self._share_name)
        LevelPartner(self.fields["local_name"], self.name_level)
        cells = [(_titled(field), 1) for field in facts]
        return column(title, row(*cells, _titled(self.name_level), gap=10), gap=8)

    def _share_name(self, sharing: Sharing) -> None:
        """A name that is still being typed goes in with its level, in one step."""
        project = self.document.committed
        name = self.fields["local_name"].text().strip()
        workshop = replace(project.workshop, local_name=name, local_name_sharing=sharing)
        self.fields["local_name"].abandon()
        self.document.edit(tr("Change who may see the name"), replace(project, workshop=workshop))

    def _charts(self) -> tuple[FlipChart, FlipChart]:
        values = LineLabels(
            tr("Type an answer, then Enter"), tr("New value"), tr("Who may see a new value"),
            tr("Value {number}"), tr("Who may see value {number}"), tr("Remove value {number}"),
        )  # fmt: skip
        threats = LineLabels(
            tr("Type a threat, then Enter"), tr("New threat"), tr("Who may see a new threat"),
            tr("Threat {number}"), tr("Who may see threat {number}"), tr("Remove threat {number}"),
        )  # fmt: skip
        return FlipChart(values, self._write_value), FlipChart(
            threats, self._write_threat, self._threat_button
        )

    def refresh(self) -> None:
        project = self.document.project
        workshop = project.workshop
        for key, field in self.fields.items():
            field.display(getattr(workshop, key))
        # The summary names the chosen species too, unless other words are typed here.
        self.fields["species"].setPlaceholderText(project.profile.title if project.profile else "")
        named = workshop.local_name == self.document.whole.workshop.local_name
        self.fields["local_name"].setPlaceholderText("" if named else tr("Hidden from this room"))
        for control in (self.fields["local_name"], self.name_level):
            control.setEnabled(named)
        self.name_level.choose(workshop.local_name_sharing)
        self.values.display(workshop.answers)
        self.threats.display([(threat.text, threat.sharing) for threat in workshop.threats])
        stressors = [("", tr("Link to…")), *((s.id, s.name) for s in project.stressors)]
        for threat, (link, action) in zip(workshop.threats, self._links, strict=False):
            made = threat_stressor(project, threat)
            link.offer([("", tr("No link")), *stressors[1:]] if made else stressors)
            link.choose(made.id if made else "")
            link.setVisible(bool(project.stressors))
            action.setText(tr("Show its curve") if made else tr("Make a stressor"))
        self.provenance.display(workshop.provenance)
        wanted = bool(workshop.provenance) or self.provenance.hasFocus()
        self._sources.setVisible(wanted and not self._presenting)
        self.next.setText(self._next()[1])
        say(self.hidden, hidden_note(self.document, "answer", "threat"))
        say(self.font_warning, project_font_warning(project))

    def _next(self) -> tuple[str, str]:
        if self.document.project.watersheds:
            return "curve", tr("Next: draw the curves")
        return "watersheds", tr("Next: add the watersheds")

    def _put(self, workshop: Workshop) -> None:
        project = replace(self.document.committed, workshop=workshop)
        self.document.edit(tr("Edit the opening page"), project)

    def _set(self, key: str, value: object) -> None:
        project = self.document.committed
        workshop = replace(project.workshop, **{key: value})
        known = known_species(project).values() if key == "species" and not project.profile else ()
        profile = next((p for p in known if p.title.casefold() == str(value).casefold()), None)
        if profile is None:
            self._put(workshop)
        else:
            use_species(self.document, replace(project, workshop=workshop), profile)

    def _write_value(self, index: int, text: str, sharing: Sharing) -> None:
        workshop = self.document.committed.workshop
        answer = Answer(text, sharing) if text else None
        answers = with_item(workshop.answers, index, answer)
        if workshop.values[index : index + 1] == (text,):
            # The same words said twice have one level.
            answers = tuple(
                Answer(text, sharing) if each.text == text else each for each in answers
            )
        self._put(workshop.with_answers(answers))

    def _write_threat(self, index: int, text: str, sharing: Sharing) -> None:
        threats = self.document.committed.workshop.threats
        stressor = threats[index].stressor if index < len(threats) else ""
        threat = Threat(text, stressor, sharing) if text else None
        self._set("threats", with_item(threats, index, threat))

    def _threat_button(self, index: int) -> Cells:
        if self._presenting:
            return []
        action = button(tr("Make a stressor"), lambda: self._open_threat(index))
        action.setMinimumWidth(action.sizeHint().width())
        action.setAccessibleDescription(tr("From threat {number}").format(number=index + 1))
        name = tr("Stressor of threat {number}").format(number=index + 1)
        link = Choice(name, partial(self._link_threat, index), width=10)
        self._links.append((link, action))
        return [(link, 0), (action, 0)]

    def _link_threat(self, index: int, stressor_id: str) -> None:
        finish_typing(self.window())
        project = self.document.committed
        if index < len(project.workshop.threats):
            linked = link_threat(project, index, stressor_id)
            self.document.edit(tr("Link a threat to a stressor"), linked)
        self.refresh_if_visible()

    def _open_threat(self, index: int) -> None:
        finish_typing(self.window())
        project = self.document.committed
        if index >= len(project.workshop.threats):
            return
        threat = project.workshop.threats[index]
        if threat.sharing != "team" or threat_stressor(project, threat):
            self._go_to_stressor(index, unnamed=threat.sharing == "community")
            return
        prompts.question(
            self,
            tr("This threat is Team only, but anyone may see a stressor's name."),
            f"“{threat.text}”",
            prompts.Answer(tr("Give it another name"), partial(self._go_to_stressor, index, True)),
            prompts.Answer(
                tr("Use these words"), partial(self._go_to_stressor, index, False), True
            ),
            prompts.Answer(tr("Cancel")),
        ).open()

    def _go_to_stressor(self, index: int, unnamed: bool) -> None:
        document, project, part = self.document, self.document.committed, ""
        if not threat_stressor(project, project.workshop.threats[index]):
            try:
                project = stressor_from_threat(project, index, tr("New stressor"), unnamed)
            except InputError as error:
                complain(self, tr("No stressor was made"), str(error))
                return
            document.edit(tr("Make a stressor from a threat"), project)
            part = ":new" if unnamed else ":questions"
        if stressor := threat_stressor(project, project.workshop.threats[index]):
            document.select_stressor(stressor.id)
        document.page_requested.emit(f"curve{part}")


def _titled(field: QWidget) -> QVBoxLayout:
    return column(label(field.accessibleName(), "muted"), field, gap=2)
