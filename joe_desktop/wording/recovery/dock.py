"""What the dock says beside the curve, where the room expects the fan to follow a drag."""

from joe_desktop.analysis.recovery.result import WatershedRecovery
from joe_desktop.wording.recovery import format_adults
from joe_desktop.wording.translation import tr


def what_curves_move(row: WatershedRecovery, in_scenario: bool) -> str:
    """Empty where the curves give the number of fish, so that the whole fan follows them."""
    if row.current_assumed or row.rebounding or not row.established:
        return ""
    if in_scenario:
        return tr("The fan starts from the fish found. The curves set only what the actions add.")
    return tr(
        "The curves predict {adults} adults, but the fan follows the fish found, so it holds "
        "still as you draw. Choose a scenario to see the curves change what an action adds."
    ).format(adults=format_adults(row.long_run_adults or 0))
