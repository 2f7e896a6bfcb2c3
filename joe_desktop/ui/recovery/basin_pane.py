"""The basin's outlook, in a sentence and its details."""

from PySide6.QtWidgets import QWidget

from joe_desktop.analysis.recovery.result import Basin
from joe_desktop.ui import theme
from joe_desktop.ui.recovery.outlook import Projections
from joe_desktop.ui.widgets.basics import column, label, say
from joe_desktop.ui.widgets.live_pane import dim
from joe_desktop.wording.basin import basin_details, basin_sentence
from joe_desktop.wording.translation import tr


class BasinPane(QWidget):
    def __init__(self, text_pixels: int = theme.TEXT_PIXELS) -> None:
        super().__init__()
        self.sentence, self.details = label(wrap=True), label(role="muted", wrap=True)
        self.sentence.setFont(theme.font(text_pixels * 1.3, bold=True))
        self.details.setFont(theme.font(text_pixels))
        self.setLayout(column(self.sentence, self.details, gap=2))

    def display(self, jobs: Projections) -> None:
        found: list[Basin] | None = jobs.basins.result
        if jobs.rows.error or jobs.basins.error:
            self.sentence.setText(tr("Recovery could not be worked out."))
            say(self.details, jobs.rows.error or jobs.basins.error)
        elif found:
            plan = None if jobs.plan.stale and not jobs.basins.stale else jobs.plan.result
            self.sentence.setText(basin_sentence(found[0], found[1:], plan))
            run = found[-1].recovery
            subject = tr("{species}, with “{name}”.") if len(found) > 1 else "{species}."
            said = [subject.format(species=run.species, name=run.scenario_name)]
            said += basin_details(found[-1], plan if len(found) == 1 else None)
            say(self.details, " ".join(filter(None, [*said, jobs.plan.error])))
        else:
            self.sentence.setText(tr("Projecting the basin…"))
            say(self.details, "")
        dim(self, jobs.basins.stale)
