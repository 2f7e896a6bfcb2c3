"""The numbers of a profile, as a table to edit."""

import rpa_engine
from joe_desktop.analysis.recovery.targets import cautions
from joe_desktop.files.tables import parse_number
from joe_desktop.model import InputError, Project
from joe_desktop.model.edits.species import is_own, put_species, rename_species
from joe_desktop.ui import theme
from joe_desktop.ui.document import Document
from joe_desktop.ui.text import number, tip
from joe_desktop.ui.widgets.basics import Choice, banner, column, label, row, say
from joe_desktop.ui.widgets.fields import TextField
from joe_desktop.ui.widgets.live_pane import LivePane
from joe_desktop.ui.widgets.sheet import Sheet
from joe_desktop.ui.widgets.sheet_model import Column
from joe_desktop.wording.translation import tr
from rpa_engine import Profile


class RatesEditor(LivePane):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.title = TextField(tr("Name of the species"), self._rename)
        self.title.setProperty("role", "title")
        self.advice = label(role="muted", wrap=True)
        self.sheet = Sheet(document, tr("Vital rates"))
        self.sheet.view.horizontalHeader().setStretchLastSection(True)
        self.section = Choice(tr("Which rates"), lambda _: self.refresh(), width=14)
        self.footnote, self.caution = banner("muted"), banner("warning")
        heading = row(self.section, None, self.sheet.filter_box())
        self.setLayout(
            column(self.title, self.advice, self.caution, heading, (self.sheet, 1), self.footnote)
        )

    def refresh(self) -> None:
        profile = self.document.project.profile
        if profile is None:
            return
        self.title.display(profile.title)
        self.title.setReadOnly(not is_own(profile))
        self.advice.setText(
            tr("Your own species. It is saved with this workshop.")
            if is_own(profile)
            else tr("As published. Changing a number makes your own copy.")
        )
        say(self.caution, tr("Its viability figures are illustrative.") * bool(cautions(profile)))
        self.caution.setToolTip(tip("\n".join(cautions(profile))))
        self._show_rates(profile)

    def _show_rates(self, profile: Profile) -> None:
        every = rpa_engine.parameters(profile)
        sections = dict.fromkeys(rate.section for rate in every)
        self.section.offer([("", tr("All rates")), *((name, tr(name)) for name in sections)])
        rates = [rate for rate in every if self.section.value in ("", rate.section)]

        def write(project: Project, texts: dict[int, str]) -> Project:
            edited = project.profile
            assert edited is not None
            for place, text in texts.items():
                value = parse_number(text, percent_as_share=True)
                if value is None:
                    raise InputError(tr("{name} needs a number.").format(name=rates[place].label))
                if value != rates[place].value:
                    edited = rpa_engine.with_parameter(edited, rates[place].key, value)
            return put_species(project, edited)

        def name(r: int) -> str:
            return f"{rates[r].label} ({rates[r].unit})" if rates[r].unit else rates[r].label

        solved = tr("* Only a starting point: it is rescaled to fit each growth rate.")
        columns = [
            Column(tr("Rate"), name),
            Column(
                tr("Value"),
                lambda r: rates[r].value,
                lambda r: number(rates[r].value) + " *" * rates[r].solved,
                write,
                note=lambda r: solved if rates[r].solved else "",
                fill=lambda r: theme.colours.warning_fill if rates[r].solved else "",
            ),
        ]
        self.sheet.show_rows([rate.key for rate in rates], columns)
        self.sheet.view.setColumnWidth(0, 296)
        self.sheet.view.setColumnWidth(1, 60)
        say(self.footnote, solved if any(rate.solved for rate in rates) else "")

    def _rename(self, title: str) -> None:
        project = self.document.committed
        if project.profile:
            renamed = rename_species(project, project.profile, title)
            self.document.edit(tr("Rename species"), renamed)
