"""What the window adds to the Recovery table: cells to type in, and a warning colour."""

from functools import partial

from joe_desktop.analysis.recovery.verdict import RISK_YEARS
from joe_desktop.model import Project, replace
from joe_desktop.model.edits import put_watersheds
from joe_desktop.model.edits.stocking import with_stocked_adults
from joe_desktop.results.recovery import recovery_table
from joe_desktop.ui import theme
from joe_desktop.ui.recovery.abundance import read_adults
from joe_desktop.ui.recovery.outlook import Outlook
from joe_desktop.ui.widgets.result_columns import sheet_columns, two_lines
from joe_desktop.ui.widgets.sheet_model import Column
from joe_desktop.wording.translation import tr

TYPED = ("current_adults", "reference_adults", "stocked_adults")


def recovery_columns(outlook: Outlook, every: bool) -> list[Column]:
    changes, danger = outlook.changes, theme.colours.danger_fill
    named = outlook.active.published_trend and outlook.active.years == RISK_YEARS
    beside_decline = {"title": two_lines(tr("Dying out, without the published decline"))}
    return sheet_columns(
        recovery_table(outlook.project, outlook.active, changes),
        every,
        p_extinct=beside_decline if named else {},
        against_baseline={"fill": lambda r: danger if changes[r].direction < 0 else ""},
        **{key: {"write": partial(_write, outlook, key)} for key in TYPED},
    )


def _write(outlook: Outlook, field: str, project: Project, texts: dict[int, str]) -> Project:
    # The table may be a step behind the project, so rows are found by id.
    rows = outlook.active.rows
    wanted = {rows[r].location_id: read_adults(text) for r, text in texts.items()}
    if field == "stocked_adults":
        return with_stocked_adults(project, outlook.active.scenario, wanted)
    changed = (w for w in project.watersheds if w.id in wanted)
    return put_watersheds(project, [replace(w, **{field: wanted[w.id]}) for w in changed])
