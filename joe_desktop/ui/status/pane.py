from joe_desktop.ui.status.surveys_page import SurveysPage as StatusPane

__all__ = ["StatusPane"]
