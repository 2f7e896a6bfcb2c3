"""What the room can change about a trial: its watersheds, on the map, and its numbers."""

from collections.abc import Callable
from functools import partial

import numpy as np
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QCheckBox, QWidget

from joe_desktop.model import BASELINE, InputError, Project, Trial
from joe_desktop.ui import theme
from joe_desktop.ui.document import Document
from joe_desktop.ui.learning.trial_plots import role_colours
from joe_desktop.ui.map.colourings import Colouring, Swatch
from joe_desktop.ui.map.pane import MapPane
from joe_desktop.ui.text import tip
from joe_desktop.ui.widgets.basics import column, panel, row
from joe_desktop.ui.widgets.controls import Segments, sharing_choice
from joe_desktop.ui.widgets.elided import ElidedLabel
from joe_desktop.ui.widgets.fields import NumberField, form
from joe_desktop.wording.names import label_of
from joe_desktop.wording.translation import tr

ChangeTrial = Callable[..., None]
"""Takes the trial's new fields by name, and raises InputError to refuse them."""


def _roles() -> dict[str, str]:
    return {"treated": tr("Treated"), "controls": tr("Control"), "": tr("Neither")}


def _role(trial: Trial, key: str) -> str:
    return "treated" if key in trial.treated else "controls" if key in trial.controls else ""


def trial_colouring(project: Project, trial: Trial) -> Colouring:
    names, roles = _roles(), [_role(trial, watershed.id) for watershed in project.watersheds]
    colours = dict(zip(names, (*role_colours(), theme.no_score()), strict=True))
    marks = {role: name[0] if role else "" for role, name in names.items()}
    return Colouring(
        np.array([QColor(colours[role]).rgb() for role in roles], np.uint32),
        lambda w: marks[roles[w]],
        lambda w: names[roles[w]],
        [Swatch(colours[r], names[r], roles.count(r), marks[r]) for r in names if r],
        named_key=True,
        about=tuple(row for row, role in enumerate(roles) if role),
    )


class TrialMap(QWidget):
    """A click only selects a watershed. The buttons under the map give it its part."""

    def __init__(self, document: Document, change: ChangeTrial) -> None:
        super().__init__()
        self._document, self._change = document, change
        self._trial: Trial | None = None
        self.map, self.place = MapPane(document, controls=False), ElidedLabel("heading")
        self.role = Segments(tr("Its part in the trial"), self._chosen, _roles().items())
        self.setLayout(column((self.map, 1), row((self.place, 1), (self.role, 2)), gap=4))

    def display(self, trial: Trial) -> None:
        document, self._trial = self._document, trial
        colouring = trial_colouring(document.project, trial)
        self.map.show_colouring(colouring, BASELINE, lambda _: trial.sharing)
        self.place.show_text(label_of(document.project, document.watershed))
        self.role.choose(_role(trial, document.watershed_id))

    def _chosen(self, role: str) -> None:
        document, trial = self._document, self._trial
        if trial is None or role == _role(trial, document.watershed_id):
            return
        # Any watershed that has been deleted drops out now too.
        kept = document.rows.keys() - {document.watershed_id}
        parts = {
            name: (*(key for key in ids if key in kept), *[document.watershed_id] * (name == role))
            for name, ids in (("treated", trial.treated), ("controls", trial.controls))
        }
        try:
            self._change(**parts)
        except InputError as error:
            self.display(trial)
            document.refused.emit(str(error))


class TrialFields(QWidget):
    def __init__(self, change: ChangeTrial) -> None:
        super().__init__()
        default = tr("The default is for adult Bull Trout in the Clearwater River.")
        described = {
            "start": (tr("Work starts in"), tr("It is the first of the years after.")),
            "before": (tr("Years before"), ""),
            "after": (tr("Years after"), ""),
            "sites": (tr("Sites a year"), tr("In each watershed.")),
            "sd_year": (
                tr("Log SD of years"),
                tr("How much a watershed's year differs from the others', as a log SD."),
            ),
            "sd_site": (tr("Log SD of sites"), tr("How much sites differ, as a log SD.")),
        }
        self.fields: dict[str, NumberField] = {}
        for key, (name, meaning) in described.items():
            spread = key.startswith("sd_")
            field = NumberField(name, partial(_set, change, key), whole=not spread)
            field.setToolTip(tip(f"{meaning} {default}" if spread else meaning))
            self.fields[key] = field
        self.sharing = sharing_choice(tr("Who may see it"), partial(_set, change, "sharing"))
        fields = list(self.fields.values())
        statistics = panel(form(*fields[4:]))
        statistics.hide()
        self.more = QCheckBox(tr("Show the statistics"))
        self.more.toggled.connect(statistics.setVisible)
        self.setLayout(column(form(*fields[:4], self.sharing), self.more, statistics, gap=4))
        self.setFixedWidth(240)

    def display(self, trial: Trial) -> None:
        for key, field in self.fields.items():
            field.display_number(getattr(trial, key))
        self.sharing.choose(trial.sharing)


def _set(change: ChangeTrial, key: str, value: object) -> None:
    change(**{key: value})
