"""What Present can show. Each scene is built when it is first asked for."""

from collections.abc import Callable
from typing import NamedTuple

from PySide6.QtWidgets import QSizePolicy, QStackedWidget, QWidget

from joe_desktop.model import Stressor
from joe_desktop.model.evidence import SHARING_LEVELS, most_restricted
from joe_desktop.ui import theme
from joe_desktop.ui.curve import advice
from joe_desktop.ui.curve.plot import CurvePlot
from joe_desktop.ui.document import Document
from joe_desktop.ui.knowledge.questions import QuestionsPage
from joe_desktop.ui.knowledge.views import ViewsPage
from joe_desktop.ui.map.pane import MapPane
from joe_desktop.ui.presentation.actions_scene import ActionsScene
from joe_desktop.ui.presentation.plan_scenes import PlanScene, SureScene
from joe_desktop.ui.presentation.surveys_scene import SurveysScene
from joe_desktop.ui.recovery.stage import RecoveryStage
from joe_desktop.ui.results.card import WatershedCard
from joe_desktop.ui.scenarios.two_maps import TwoScenariosPane
from joe_desktop.ui.widgets.basics import column, label, panel, row
from joe_desktop.ui.widgets.live_pane import LivePane
from joe_desktop.ui.workshop.decisions import DecisionsPage
from joe_desktop.ui.workshop.pane import WorkshopPane
from joe_desktop.wording.names import listed
from joe_desktop.wording.sharing import hidden_curve, level_names
from joe_desktop.wording.translation import tr
from joe_desktop.wording.views import curve_of

SIDE_WIDTH = 25
"""In letter heights."""


class CurveScene(LivePane):
    """The curve, with the map and the score, the questions or the groups' views beside it."""

    def __init__(self, document: Document, size: int) -> None:
        super().__init__(document)
        self.curve = CurvePlot(document, size)
        self.map = MapPane(document, round(size * 0.75), controls=False)
        self.card = WatershedCard(document, round(size * 0.9), drawn_first=True)
        self.notice = label(role="muted", wrap=True)
        self.notice.setFont(theme.font(size * 0.8))
        # Two lines always, so that a notice never moves the curve.
        self.notice.setFixedHeight(2 * self.notice.fontMetrics().height() + 2)
        self.sides = {
            "curve": panel(column((self.map, 1), (self.card, 1))),
            "questions": QuestionsPage(document, size),
            "views": ViewsPage(document, size),
        }
        self._side = QStackedWidget()
        for side in self.sides.values():
            self._side.addWidget(side)
        # Long names must not shift the curve under the pointer.
        self._side.setFixedWidth(SIDE_WIDTH * size)
        self._side.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Ignored)
        self.setLayout(row((column((self.curve, 1), self.notice), 1), self._side, gap=size))
        self.setFocusProxy(self.curve)

    def show_side(self, key: str) -> None:
        self._side.setCurrentWidget(self.sides[key])
        self.curve.canvas.nudging = False
        self.refresh_if_visible()

    def refresh(self) -> None:
        if not self.document.previewing:
            self.notice.setText(self._notice(self.document.stressor))

    def _notice(self, stressor: Stressor | None) -> str:
        document = self.document
        if stressor is None:
            return tr("There is no stressor yet. Press Esc, then add one.")
        if document.curve_hidden:
            return hidden_curve()
        notes = [
            (not stressor.enabled, tr("This stressor is switched off.")),
            (document.shows_pool, tr("A pool of views, which cannot be dragged.")),
            (not document.other_views_hidden, advice.override(document, stressor)),
        ]
        said = (note for applies, note in notes if applies and note)
        return " ".join([*self._restrictions(stressor), *said])

    def _restrictions(self, stressor: Stressor) -> list[str]:
        """The curve's mark covers its views, so only those in sight with a closer one are named."""
        document, own = self.document, stressor.curve_sharing
        marked = [(own, tr("the curve for {stressor}").format(stressor=stressor.name))]
        all_listed = self._side.currentWidget() is self.sides["views"]
        for index, view in enumerate(stressor.views):
            chosen = index == document.view
            level = document.view_sharing if chosen else stressor.view_sharing(view)
            shown = chosen or (not document.other_views_hidden and (view.drawn or all_listed))
            if shown and most_restricted([own, level]) != own:
                marked.append((level, curve_of(view)))
        return [
            f"{level_names()[level]}: {listed(names)}."
            for level in SHARING_LEVELS[:0:-1]
            if (names := [name for mark, name in marked if mark == level])
        ]


class MapScene(QWidget):
    def __init__(self, document: Document, size: int) -> None:
        super().__init__()
        self.map = MapPane(document, round(size * 0.85), controls=False)
        self.card = WatershedCard(document, size, full=True)
        self.card.setFixedWidth(SIDE_WIDTH * size)
        self.setLayout(row((self.map, 1), self.card, gap=size))
        self.setFocusProxy(self.map)


class Scene(NamedTuple):
    title: str
    make: Callable[[Document, int], QWidget]
    """Scenes with the same maker share one widget."""
    choices: tuple[str, ...] = ()
    """The drop-downs above it."""
    shows_results: bool = True


def scenes() -> dict[str, Scene]:
    place = ("watershed", "scenario")
    return {
        "opening": Scene(tr("Opening"), WorkshopPane, (), False),
        "questions": Scene(tr("Questions"), CurveScene, ("stressor", "scenario"), False),
        "views": Scene(tr("Views"), CurveScene, ("stressor", "scenario"), False),
        "curve": Scene(tr("Curve"), CurveScene, ("stressor", *place)),
        "map": Scene(tr("Map"), MapScene, ("layer", *place)),
        "surveys": Scene(tr("Surveys"), SurveysScene, ("watershed",)),
        "actions": Scene(tr("Actions"), ActionsScene, place),
        "compare": Scene(tr("Compare"), TwoScenariosPane, ("watershed",)),
        "plan": Scene(tr("Plan"), PlanScene),
        "sure": Scene(tr("How sure"), SureScene),
        "recovery": Scene(tr("Recovery"), RecoveryStage, place),
        "decisions": Scene(tr("Decisions"), DecisionsPage),
    }


def scene_for(place: str) -> str:
    """The scene that is nearest to a page of the window, and to the part that is open on it."""
    page, _, drawer = place.partition(":")
    if page == "curve":
        return drawer if drawer in ("questions", "views") else "curve"
    nearest = {
        "surveys": ("surveys", "counts", "observed"),
        "actions": ("actions",),
        "plan": ("plan", "money", "alone"),
        "sure": ("sure",),
        "opening": ("workshop",),
        "compare": ("compare", "combinations", "robustness"),
        "recovery": ("recovery", "species", "assessment", "over_time"),
        "decisions": ("decisions",),
    }
    return next((scene for scene, pages in nearest.items() if page in pages), "map")
