from joe_desktop.ui.recovery.over_time_page import OverTimePage

__all__ = ["OverTimePage"]
