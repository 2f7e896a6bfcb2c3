"""The numbers of a profile that belong to no column of the stages' table."""

from PySide6.QtWidgets import QHeaderView

import rpa_engine
from joe_desktop.model import InputError, Project
from joe_desktop.model.edits.species import put_species
from joe_desktop.ui import theme
from joe_desktop.ui.document import Document
from joe_desktop.ui.species.stage_sheet import EARLY, FIELDS
from joe_desktop.ui.text import number
from joe_desktop.ui.widgets.sheet import Sheet
from joe_desktop.ui.widgets.sheet_model import Column
from joe_desktop.ui.widgets.typed import typed_number
from joe_desktop.wording.species import refusal, solved_mark
from joe_desktop.wording.translation import tr
from rpa_engine import Parameter, Profile, ProfileError


def other_rates(profile: Profile) -> list[Parameter]:
    every = rpa_engine.parameters(profile)
    return [rate for rate in every if rate.key.rpartition(".")[2] not in FIELDS | EARLY]


class RateSheet(Sheet):
    def __init__(self, document: Document) -> None:
        super().__init__(document, tr("Other rates"))

    def show_rates(self, rates: list[Parameter]) -> None:
        def write(project: Project, texts: dict[int, str]) -> Project:
            edited = project.profile
            assert edited is not None
            for place, text in texts.items():
                value = typed_number(text, percent_as_share=True)
                if value is None:
                    raise InputError(tr("{name} needs a number.").format(name=rates[place].label))
                try:
                    edited = rpa_engine.with_parameter(edited, rates[place].key, value)
                except ProfileError as error:
                    raise InputError(refusal(error, edited)) from None
            return put_species(project, edited)

        def name(r: int) -> str:
            return f"{rates[r].label} ({rates[r].unit})" if rates[r].unit else rates[r].label

        columns = [
            Column(tr("Rate"), name),
            Column(
                tr("Value"),
                lambda r: rates[r].value,
                lambda r: number(rates[r].value) + " *" * rates[r].solved,
                write,
                note=lambda r: solved_mark() if rates[r].solved else "",
                fill=lambda r: theme.colours.warning_fill if rates[r].solved else "",
            ),
        ]
        self.show_rows([rate.key for rate in rates], columns)
        self.view.horizontalHeader().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
