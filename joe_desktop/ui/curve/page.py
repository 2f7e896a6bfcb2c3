"""The Curves step: the stressors, the curve, and beside it the map or a drawer."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QBoxLayout, QMenu, QPushButton, QStackedWidget, QToolButton, QWidget

from joe_desktop.model import replace
from joe_desktop.model.edits import put_stressor
from joe_desktop.model.edits.curves import with_imported_curve
from joe_desktop.ui import editors, imports, theme
from joe_desktop.ui.curve import advice
from joe_desktop.ui.curve.canvas import sketch_in
from joe_desktop.ui.curve.details import DetailsPage
from joe_desktop.ui.curve.plot import CurvePlot
from joe_desktop.ui.curve.points import PointsPage
from joe_desktop.ui.document import Document
from joe_desktop.ui.knowledge.evidence import EvidencePage
from joe_desktop.ui.knowledge.observations import ObservationsPage
from joe_desktop.ui.knowledge.questions import QuestionsPage
from joe_desktop.ui.knowledge.views import ViewsPage
from joe_desktop.ui.learning.suggestion import SuggestionOffer
from joe_desktop.ui.map.pane import MapPane
from joe_desktop.ui.results.card import WatershedCard
from joe_desktop.ui.stressors.commands import add_stressor, switch_stressor
from joe_desktop.ui.stressors.pane import StressorList
from joe_desktop.ui.text import literal, tip
from joe_desktop.ui.widgets import basics
from joe_desktop.ui.widgets.basics import EmptyState, button
from joe_desktop.ui.widgets.fields import TextField
from joe_desktop.ui.widgets.live_pane import LivePane
from joe_desktop.ui.widgets.notice_line import NoticeLine
from joe_desktop.wording.translation import tr

LIST_WIDTH = 196
SIDE_WIDTH = 316
NARROW_WINDOW = 1200
"""Below this width the drawers' buttons lose their icons."""
WORDLESS = 900
"""With less than this beside the list, they have icons in place of words."""
WIDE_WINDOW = 1600
"""From this width on, the panes beside the curve grow by a third."""
KEEP_THE_MAP = ("", "questions", "points")
"""Drawers whose changes the room watches on the map. The others need its height."""
Page = tuple[str, str, str, Callable[[Document], QWidget]]


def _pages() -> dict[str, Page]:
    return {
        "questions": (
            "chat-question-outline", tr("Questions"),
            tr("Draw the curve by answering a few questions"), QuestionsPage,
        ),
        "points": ("table", tr("Points"), tr("Type or paste exact points"), PointsPage),
        "evidence": (
            "book-open-outline", tr("Evidence"),
            tr("The reasons for this curve, and who may see it"), EvidencePage,
        ),
        "views": (
            "account-group-outline", tr("Views"),
            tr("Take each group's curve, then compare them"), ViewsPage,
        ),
        "observations": (
            "chart-scatter-plot", tr("Data"), tr("Start from field data"), ObservationsPage,
        ),
        "details": ("tune", tr("Details"), tr("Units, category, scale and parts"), DetailsPage),
    }  # fmt: skip


class CurvePage(LivePane):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.name = TextField(tr("Stressor name"), self._rename)
        self.name.setProperty("role", "title")
        self.plot = CurvePlot(document)
        self.name.returnPressed.connect(self._named, Qt.ConnectionType.QueuedConnection)
        self.notice, self.offer = NoticeLine(), SuggestionOffer(document)
        self.plot.canvas.questions_wanted.connect(self._start_curve)
        self.start = button(tr("Draw a curve"), self._start_curve, primary=True)
        self.borrow = self._borrow_button()
        self.go_back = button(tr("Back to the imported curve"), self._go_back, "history")
        self.go_back.setAccessibleName(self.go_back.text())
        self.go_back.setToolTip(self.go_back.text())
        self.enter_values = button(tr("Enter its values"), self._enter_values)
        self.drawer = QStackedWidget()
        self.drawer.setVisible(False)
        self.open_drawer = ""
        self._making_way = False
        self.pages: dict[str, QWidget] = {}
        self.toggles = {key: self._toggle(key, page) for key, page in _pages().items()}
        self.others = basics.tool_button("format-list-bulleted", tr("Choose a stressor"))
        self._others_menu = QMenu(self.others)
        self._others_menu.aboutToShow.connect(self._list_others)
        self.others.setMenu(self._others_menu)
        self.others.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        foot = basics.row(
            (self.notice, 1),
            self.offer.button,
            self.borrow,
            self.start,
            self.go_back,
            self.enter_values,
        )
        foot.addStrut(self.go_back.sizeHint().height())
        self._editor = basics.panel(
            basics.column(
                basics.row(self.others, (self.name, 1), *self.toggles.values(), gap=1),
                (self.plot, 1),
                foot,
                gap=2,
            )
        )
        self._first = button(tr("Add a stressor"), lambda: add_stressor(document), primary=True)
        self._first.setAutoDefault(True)
        self._empty = EmptyState(
            tr("What harms the fish here?"),
            tr("Add a stressor, then draw how it lowers a watershed's capacity for adult fish."),
            self._first,
            button(tr("Use the guide's list…"), lambda: editors.add_from_template(document, self)),
            button(tr("Add a published curve…"), lambda: imports.add_from_library(document, self)),
        )
        self.stressors = StressorList(document)
        self.map, self.card = MapPane(document), WatershedCard(document)
        self._side = basics.panel(basics.column((self.map, 20), self.card, (self.drawer, 55)))
        self._middle = basics.panel(basics.column(self._editor, self._empty))
        layout = basics.row(self.stressors, (self._middle, 1), self._side)
        layout.setContentsMargins(theme.GAP, 2, theme.GAP, 2)
        self.setLayout(layout)
        self._size_sides()
        document.replaced.connect(lambda: self.show_page(""))
        self.setFocusProxy(self._middle)

    def _borrow_button(self) -> QPushButton:
        document, menu = self.document, QMenu(self)
        menu.addAction(
            tr("One of the guide's curves…"),
            lambda: editors.add_from_template(document, self, document.stressor_id),
        )
        menu.addAction(
            tr("A published curve…"),
            lambda: imports.add_from_library(document, self, onto=document.stressor_id),
        )
        borrow = QPushButton(tr("Use an existing curve"), autoDefault=False)
        borrow.setMenu(menu)
        return borrow

    def _list_others(self) -> None:
        document, menu = self.document, self._others_menu
        menu.clear()
        for stressor in document.project.stressors:
            choose = partial(document.select_stressor, stressor.id)
            action = menu.addAction(literal(stressor.name), choose)
            action.setCheckable(True)
            action.setChecked(stressor.id == document.stressor_id)
        menu.addSeparator()
        if chosen := document.stressor:
            text = tr("Switch stressor off") if chosen.enabled else tr("Switch stressor on")
            menu.addAction(text, partial(switch_stressor, document, chosen))
        menu.addAction(tr("Add stressor"), lambda: add_stressor(document))

    def _toggle(self, key: str, page: Page) -> QToolButton:
        icon, title, explanation, _ = page
        toggle = basics.tool_button(icon, title, partial(self._toggled, key), show_name=True)
        toggle.setCheckable(True)
        toggle.setToolTip(tip(f"{title}\n{explanation}"))
        toggle.setMinimumWidth(40)
        return toggle

    def _toggled(self, key: str) -> None:
        self.show_page(key if self.toggles[key].isChecked() else "")

    def show_page(self, key: str) -> QWidget | None:
        """Open the drawer at a page, or close it for an empty key."""
        if key and key not in self.pages:
            self.pages[key] = _pages()[key][3](self.document)
            self.drawer.addWidget(self.pages[key])
        if key:
            self.drawer.setCurrentWidget(self.pages[key])
        self.drawer.setVisible(bool(key))
        self.open_drawer = key
        self._arrange_side()
        self._size_sides()
        self.refresh_if_visible()
        for name, toggle in self.toggles.items():
            toggle.setChecked(name == key)
        return self.pages.get(key)

    def make_way(self, for_dock: bool) -> None:
        """Beside Recovery the list folds into a menu, so that curve, map and fan all show."""
        self._making_way = for_dock
        self._size_sides()

    def _arrange_side(self) -> None:
        """A drawer takes the place of the bars, so that the curve keeps its size."""
        key, document = self.open_drawer, self.document
        scored = bool(document.project.watersheds) and not document.other_views_hidden
        self.map.setVisible(not key or (scored and key in KEEP_THE_MAP))
        self.map.controls.setVisible(scored and not key)
        self.map.legend.setVisible(scored)
        self.card.setVisible(scored and key in KEEP_THE_MAP)
        self.card.set_brief(bool(key))
        if isinstance(side := self._side.layout(), QBoxLayout):
            side.setStretchFactor(self.card, 0 if key else 17)

    def _size_sides(self) -> None:
        scale = 4 / 3 if self.width() >= WIDE_WINDOW else 1
        self.stressors.setFixedWidth(round(LIST_WIDTH * scale))
        self._side.setFixedWidth(round(SIDE_WIDTH * scale))
        folded = self._making_way and self.width() < NARROW_WINDOW
        if (
            folded
            and (focused := self.window().focusWidget())
            and self.stressors.isAncestorOf(focused)
        ):
            self._middle.setFocus()
        self.stressors.setVisible(not folded)
        self.others.setVisible(folded)
        styles = Qt.ToolButtonStyle
        style = styles.ToolButtonTextBesideIcon
        if self.width() < NARROW_WINDOW:
            wordless = self.width() - (0 if folded else LIST_WIDTH) < WORDLESS
            style = styles.ToolButtonIconOnly if wordless else styles.ToolButtonTextOnly
        # The sentence beside it needs the width.
        self.go_back.setText(
            "" if style == styles.ToolButtonIconOnly else self.go_back.accessibleName()
        )
        for toggle in self.toggles.values():
            if toggle.toolButtonStyle() != style:
                toggle.setToolButtonStyle(style)
                tight = style == styles.ToolButtonTextOnly
                toggle.setStyleSheet("QToolButton { padding: 3px 1px; }" * tight)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._size_sides()

    def open(self, part: str) -> None:
        """A drawer's key, `name` to rename the stressor, or `new` to name it and ask about it."""
        if part != "name":
            self.show_page("questions" if part == "new" else part)
        if part in ("name", "new"):
            self.start_naming()

    def panes(self) -> list[QWidget]:
        return [self.stressors, self._middle, self._side]

    def start_naming(self) -> None:
        self.name.setFocus()
        self.name.selectAll()

    def refresh(self) -> None:
        document, stressor = self.document, self.document.stressor
        if document.previewing:
            # A new line of advice would move the axes under the pointer.
            return
        self._arrange_side()
        self._empty.setVisible(stressor is None)
        self._editor.setVisible(stressor is not None)
        self._middle.setFocusProxy(self.plot if stressor else self._first)
        if stressor is None:
            return
        self.name.display(stressor.name)
        self.start.setVisible(bool(sketch_in(document)) and self.open_drawer != "questions")
        self.borrow.setVisible(bool(sketch_in(document)) and document.view is None)
        changed = stressor.imported not in (None, stressor.curve) and not stressor.pooled
        self.go_back.setVisible(changed and document.view is None)
        self.enter_values.setVisible(advice.awaits_values(stressor) and document.view is None)
        hint = self.offer.display() or advice.hint(document)
        self.notice.display(" ".join(advice.cautions(document, stressor)), hint)

    def _go_back(self) -> None:
        stressor = self.document.committed.stressor(self.document.stressor_id)
        if stressor and stressor.imported:
            before = with_imported_curve(stressor, stressor.imported)
            project = put_stressor(self.document.committed, before)
            scores = self.document.estimate.fsa
            if self.document.edit(self.go_back.accessibleName(), project):
                self.document.announce_scores(scores)

    def _rename(self, name: str) -> None:
        if stressor := self.document.committed.stressor(self.document.stressor_id):
            project = put_stressor(self.document.committed, replace(stressor, name=name))
            self.document.edit(tr("Rename stressor"), project)

    def _named(self) -> None:
        """Enter moves on, so that the next thing typed does not join the name."""
        if self.name.hasFocus() and not self.name.refusal:
            questions = self.pages.get(self.open_drawer)
            if isinstance(questions, QuestionsPage):
                questions.start_asking()
            else:
                self.plot.setFocus()

    def _enter_values(self) -> None:
        """With the cursor in its column, or under ID while there are no watersheds."""
        document, place = self.document, "watersheds"
        if document.stressor and document.project.watersheds:
            place = f"watersheds:{document.stressor.sources[0].id}"
        document.page_requested.emit(place)

    def _start_curve(self) -> None:
        if isinstance(page := self.show_page("questions"), QuestionsPage):
            page.start_asking()
