"""Add a stage to the workshop's species, or link two of its stages."""

from PySide6.QtWidgets import QWidget

from joe_desktop.model import Project
from joe_desktop.model.edits.species import put_species
from joe_desktop.ui.document import Document
from joe_desktop.ui.species.form_dialog import FormDialog, number_in, share_in, text_box
from joe_desktop.ui.text import number
from joe_desktop.ui.widgets.basics import Choice, label
from joe_desktop.ui.widgets.fields import form
from joe_desktop.wording.species import group_names, where_survivors_go
from joe_desktop.wording.translation import tr
from rpa_engine import Profile
from rpa_engine.species import stages
from rpa_engine.species.profile import Stage


def _options(profile: Profile, destinations: bool = False) -> list[tuple[int, str]]:
    """Only eggs become young, so the young are no destination."""
    listed = enumerate(profile.stages)
    return [(i, stage.name) for i, stage in listed if not destinations or stage.group != "young"]


class AddStageDialog(FormDialog):
    def __init__(self, document: Document, parent: QWidget, profile: Profile, after: int) -> None:
        super().__init__(document, parent, tr("Add a stage"))
        self._profile = profile
        self.name = text_box(tr("Name"))
        groups = [(group, group_names()[group]) for group in ("juvenile", "adult")]
        self.group = Choice(tr("Counts as"), options=groups)
        self.survival = text_box(tr("Fish that survive a year in it (%)"))
        self.eggs = text_box(tr("Eggs of one female"), tr("none"))
        self.origin = Choice(tr("Fish come to it from"), self._follow, _options(profile))
        self.share = text_box(tr("Share of that stage's survivors (%)"), text="100")
        onward = [(None, tr("They stay in it")), *_options(profile, destinations=True)]
        self.to = Choice(tr("Its survivors go to"), options=onward)
        self.origin.choose(after)
        self._follow(after)
        advice = tr(
            "A share under 100 % makes a branch. For spawners that die afterwards, "
            "give a survival of 0."
        )
        boxes = self.name, self.group, self.survival, self.eggs, self.origin, self.share, self.to
        self.lay_out(advice, form(*boxes), verb=tr("Add"))

    def _follow(self, origin: int) -> None:
        """The newcomer starts out between the chosen stage and the one that most go to next."""
        profile, source = self._profile, self._profile.stages[origin]
        ways = {to: s for to, s in stages.exits(profile, origin).items() if to != source.name}
        most = max(ways, key=ways.__getitem__, default=None)
        self.to.choose(next((i for i, name in _options(profile) if name == most), None))
        self.group.choose(source.group)

    def edited(self, project: Project) -> Project:
        profile, name = self._profile, self.name.text().strip()
        survival, eggs = share_in(self.survival), number_in(self.eggs)
        stage = Stage(name, self.group.value, survival=survival, eggs=eggs)
        origin = profile.stages[self.origin.value].name
        to = name if self.to.value is None else profile.stages[self.to.value].name
        added = stages.add_stage(profile, stage, origin, share_in(self.share), to)
        return put_species(project, added)


class LinkDialog(FormDialog):
    def __init__(
        self, document: Document, parent: QWidget, profile: Profile, origin: int, to: int
    ) -> None:
        super().__init__(document, parent, tr("Link stages"))
        self._profile = profile
        self.origin = Choice(tr("From"), self._show_link, _options(profile))
        self.to = Choice(tr("To"), self._show_link, _options(profile, destinations=True))
        self.share = text_box(tr("Share of the survivors (%)"))
        self.now = label(wrap=True)
        self.origin.choose(origin)
        self.to.choose(to)
        self._show_link()
        advice = tr(
            "The other survivors divide as they do now. A share of 0 removes the link, "
            "and a link from a stage to itself keeps fish in it for another year."
        )
        self.lay_out(advice, form(self.origin, self.to, self.share), self.now, verb=tr("Link"))
        self.share.setFocus()

    def _show_link(self, _: object = None) -> None:
        ways = stages.exits(self._profile, self.origin.value)
        self.now.setText(where_survivors_go(ways))
        self.share.setText(number(100 * ways.get(self.to.currentText(), 0.0)))
        self.share.selectAll()

    def edited(self, project: Project) -> Project:
        if self.share.text() == number(
            100 * stages.exits(self._profile, self.origin.value).get(self.to.currentText(), 0.0)
        ):
            return project  # the share shown is rounded
        ends = self.origin.currentText(), self.to.currentText()
        return put_species(project, stages.link_stages(self._profile, *ends, share_in(self.share)))
