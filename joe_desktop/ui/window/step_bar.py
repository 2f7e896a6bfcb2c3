"""The two levels of navigation in one row: the steps, then the pages of the current step."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QButtonGroup, QFrame, QMenu, QToolButton

from joe_desktop.ui import theme
from joe_desktop.ui.text import literal
from joe_desktop.ui.widgets.basics import label, row
from joe_desktop.ui.window import pages
from joe_desktop.wording.translation import tr


class StepBar(QFrame):
    def __init__(self, show_page: Callable[[str], object], enter: Callable[[], object]) -> None:
        """`enter` follows a click, but not the arrow keys, which go on along the bar."""
        super().__init__()
        self.setProperty("role", "steps")
        self._show_page, self._enter = show_page, enter
        self._last: dict[str, str] = {}
        self._marking = self._on_part = False
        self._steps = QButtonGroup(self)
        self.step_buttons: dict[str, QToolButton] = {}
        self.page_buttons: dict[str, QToolButton] = {}
        for number, (step, title) in enumerate(pages.steps().items(), 1):
            button = self._button(f"{number}  {title}", self._steps, partial(self.page_of, step))
            button.setProperty("role", "step")
            button.setAccessibleName(tr("Step {n}: {title}").format(n=number, title=title))
            self.step_buttons[step] = button
        self._pages = QButtonGroup(self)
        for entry in pages.entries():
            self.page_buttons[entry.key] = self._button(
                entry.title, self._pages, partial(str, entry.key)
            )
        self._caption = label(role="pages")
        # On a narrow screen the pages need the room more than their caption does.
        self._caption.setMinimumWidth(1)
        self.more = self._more_button()
        steps, turns = self.step_buttons.values(), self.page_buttons.values()
        layout = row(*steps, self._caption, *turns, None, self.more, gap=2)
        layout.setContentsMargins(theme.GAP, 0, theme.GAP, 0)
        self.setLayout(layout)

    def _button(self, text: str, group: QButtonGroup, key: Callable[[], str]) -> QToolButton:
        def toggled(down: bool) -> None:
            if down and not self._marking:
                self._show_page(key())

        def clicked() -> None:
            # It is down already, so nothing was toggled.
            if self._on_part:
                self._show_page(key())
            self._enter()

        button = QToolButton()
        button.setText(literal(text))
        button.setAccessibleName(text)
        button.setCheckable(True)
        # A click takes the keyboard, which the page that it hides would pass to anything.
        button.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        button.toggled.connect(toggled)
        button.clicked.connect(clicked)
        group.addButton(button)
        return button

    def _more_button(self) -> QToolButton:
        menu = QMenu(self)
        for entry in pages.pages_of(pages.MORE):
            menu.addAction(literal(entry.title), partial(self._show_page, entry.key))
        more = QToolButton()
        more.setText(tr("More analyses"))
        more.setAccessibleName(tr("More analyses"))
        more.setIcon(theme.icon("chevron-down"))
        more.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        more.setLayoutDirection(Qt.LayoutDirection.RightToLeft)
        menu.setLayoutDirection(self.layoutDirection())
        more.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        more.setMenu(menu)
        return more

    def page_of(self, step: str) -> str:
        """A step opens where it was left."""
        return self._last.get(step) or pages.pages_of(step)[0].key

    def start_over(self) -> None:
        self._last.clear()

    def mark(self, key: str) -> None:
        self._on_part, key = key in pages.PART_OF, pages.PART_OF.get(key, key)
        step = pages.entry(key).step
        self._last[step] = key
        offered = [key] if step == pages.MORE else [each.key for each in pages.pages_of(step)]
        if step != pages.MORE and len(offered) == 1:
            offered = []
        self._marking = True
        self._steps.setExclusive(False)
        for name, button in self.step_buttons.items():
            button.setChecked(name == step)
        self._steps.setExclusive(True)
        self.page_buttons[key].setChecked(True)
        self._marking = False
        for name, button in self.page_buttons.items():
            button.setVisible(name in offered)
        title = pages.steps().get(step, self.more.text())
        self._caption.setText(tr("{step}:").format(step=title))
        self._caption.setVisible(bool(offered))
        self.setFocusProxy(self.step_buttons.get(step, self.more))
        if step == pages.MORE and any(each.hasFocus() for each in self.step_buttons.values()):
            self.more.setFocus()  # A step with the keyboard is underlined, as the current one is.
