"""The sharing rule: what an audience may see. Exports, pictures and the screen all ask `share`."""

from joe_desktop.files.sharing.notices import shareable, withheld_notice
from joe_desktop.files.sharing.parts import WITHHELD
from joe_desktop.files.sharing.rule import Shared, Withheld, share
from joe_desktop.model.evidence import may_see

__all__ = ["WITHHELD", "Shared", "Withheld", "may_see", "share", "shareable", "withheld_notice"]
