"""The menus and their shortcuts."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QApplication, QMainWindow, QMenu, QMessageBox

from joe_desktop import __version__
from joe_desktop.files.examples import EXAMPLES, load_template
from joe_desktop.ui import editors, imports, theme, workshops
from joe_desktop.ui.document import Document
from joe_desktop.ui.safety import locking
from joe_desktop.ui.safety.keeper import Keeper
from joe_desktop.ui.stressors.commands import add_stressor
from joe_desktop.ui.text import literal
from joe_desktop.ui.widgets.focus import BY_KEYBOARD
from joe_desktop.ui.widgets.history import redo_keys
from joe_desktop.ui.widgets.pictures import Picture
from joe_desktop.ui.window import pages, text_size
from joe_desktop.ui.window.preferences import preferences, theme_choice
from joe_desktop.ui.window.settings import edit_settings
from joe_desktop.wording.translation import tr

Standard = QKeySequence.StandardKey


@dataclass(frozen=True)
class Commands:
    """What the menus ask of the window."""

    import_files: Callable[[], object]
    export: Callable[[], object]
    paste_values: Callable[[], object]
    present: Callable[[], object]
    present_here: Callable[[], object]
    show_manual: Callable[[], object]
    toggle_recovery: Callable[[], object]
    float_recovery: Callable[[], object]
    reset_layout: Callable[[], object]
    focus_next_pane: Callable[[int], object]
    place: Callable[[], str]
    page_of_step: Callable[[str], str]
    page_beside: Callable[[int], str]


class Menus:
    def __init__(
        self, window: QMainWindow, document: Document, keeper: Keeper, commands: Commands
    ) -> None:
        self.window, self.document, self.keeper, self.commands = window, document, keeper, commands
        self.need_project: list[QAction] = []
        """Switched off on the welcome screen."""
        bar = window.menuBar()
        self._file(bar.addMenu(tr("&File")))
        self._edit(bar.addMenu(tr("&Edit")))
        self._view(bar.addMenu(tr("&View")))
        self._model(bar.addMenu(tr("&Model")))
        self._help(bar.addMenu(tr("&Help")))

    def _add(
        self,
        menu: QMenu,
        text: str,
        run: Callable[[], object],
        keys: Standard | str = "",
        always: bool = False,
    ) -> QAction:
        action = menu.addAction(text)
        action.setShortcut(QKeySequence(keys))
        action.triggered.connect(lambda: run())
        if not always:
            self.need_project.append(action)
        return action

    def _file(self, menu: QMenu) -> None:
        window, keeper, add = self.window, self.keeper, partial(self._add, menu)
        add(tr("&New workshop"), keeper.new, Standard.New, always=True)
        add(tr("New from the &guide's list"), lambda: keeper.new(load_template()), always=True)
        add(tr("&Open…"), keeper.open, Standard.Open, always=True)
        recent = menu.addMenu(tr("Open &recent"))
        recent.aboutToShow.connect(partial(self._list_recent, recent))
        examples = menu.addMenu(tr("Open an e&xample"))
        for name, example in EXAMPLES.items():
            opening = partial(keeper.open, f"example:{name}")
            self._add(examples, tr(example.title), opening, always=True)
        menu.addSeparator()
        self.save = add(tr("&Save"), keeper.save, Standard.Save)
        # Work is also done in the editors and the presentation.
        self.save.setShortcutContext(Qt.ShortcutContext.ApplicationShortcut)
        add(tr("Save &as…"), keeper.save_as, "Ctrl+Shift+S")
        self.lock = add("", partial(locking.lock, keeper, self.document, window))
        remove_lock = partial(locking.remove_lock, keeper, self.document, window)
        self.remove_lock = add(tr("Re&move the lock…"), remove_lock)
        self.document.changed.connect(self._word_lock)
        self._word_lock()
        menu.addSeparator()
        add(tr("&Import…"), self.commands.import_files, "Ctrl+I", always=True)
        add(tr("Save an empty &table to fill in…"), self._with_document(imports.save_template))
        add(tr("Compare &with another workshop…"), self._with_document(workshops.compare_with))
        add(tr("Merge anot&her workshop…"), self._with_document(workshops.merge_from))
        self.export = add(tr("&Export…"), self.commands.export, "Ctrl+E")
        pictures = menu.addMenu(tr("&Picture of"))
        pictures.aboutToShow.connect(partial(self._list_pictures, pictures))
        self.need_project.append(pictures.menuAction())
        menu.addSeparator()
        add(tr("&Quit"), window.close, "Ctrl+Q", always=True)

    def _word_lock(self) -> None:
        locked = self.document.key is not None
        self.lock.setText(tr("&Change the passphrase…") if locked else tr("&Lock…"))
        self.remove_lock.setVisible(locked)

    def _with_document(self, command: Callable[..., object]) -> Callable[[], object]:
        return partial(command, self.document, self.window)

    def _list_recent(self, menu: QMenu) -> None:
        menu.clear()
        for path in self.keeper.recent():
            opening = partial(self.keeper.open, path)
            self._add(menu, literal(path.name), opening, always=True)
        if menu.isEmpty():
            menu.addAction(tr("None yet")).setEnabled(False)

    def _list_pictures(self, menu: QMenu) -> None:
        for old in menu.findChildren(QMenu):
            old.deleteLater()
        menu.clear()
        for picture in self.window.findChildren(Picture):
            if picture.widget.isVisible():
                picture.fill(menu.addMenu(literal(picture.widget.accessibleName())))

    def _edit(self, menu: QMenu) -> None:
        stack = self.document.undo_stack
        self.undo = stack.createUndoAction(self.window, tr("&Undo"))
        self.redo = stack.createRedoAction(self.window, tr("&Redo"))
        for action, step in ((self.undo, self.document.undo), (self.redo, self.document.redo)):
            action.triggered.disconnect()  # The document may refuse the step.
            action.triggered.connect(step)
        self.undo.setShortcuts(Standard.Undo)
        self.redo.setShortcuts(redo_keys())
        menu.addActions([self.undo, self.redo])
        menu.addSeparator()
        self._add(menu, tr("&Paste values"), self.commands.paste_values)
        self._add(
            menu, tr("&Find a watershed"), partial(self._go_by_key, "map:find"), Standard.Find
        )

    def _view(self, menu: QMenu) -> None:
        add, commands = partial(self._add, menu), self.commands
        for number, (step, title) in enumerate(pages.steps().items(), 1):
            add(title, partial(self._go_to_step, step), f"Ctrl+{number}")
        add(tr("Next p&age"), partial(self._turn_page, 1), "Ctrl+PgDown")
        add(tr("Previous pa&ge"), partial(self._turn_page, -1), "Ctrl+PgUp")
        more = menu.addMenu(tr("&More analyses"))
        for entry in pages.pages_of(pages.MORE):
            self._add(more, entry.title, partial(self._go_by_key, entry.key))
        menu.addSeparator()
        add(tr("&Next pane"), partial(commands.focus_next_pane, 1), "F6")
        add(tr("Pre&vious pane"), partial(commands.focus_next_pane, -1), "Shift+F6")
        menu.addSeparator()
        self.present = add(tr("&Present"), commands.present, "F5")
        add(tr("Present on t&his screen"), commands.present_here, "Shift+F5")
        menu.addSeparator()
        add(tr("&Open or close Recovery"), commands.toggle_recovery, "Ctrl+Shift+R")
        add(tr("&Recovery in its own window"), commands.float_recovery)
        add(tr("Reset &layout"), commands.reset_layout)
        themes, group = menu.addMenu(tr("&Theme")), QActionGroup(menu)
        names = {"system": tr("As the &system"), "light": tr("&Light"), "dark": tr("&Dark")}
        for choice, name in names.items():
            action = self._add(themes, name, partial(_choose_theme, choice), always=True)
            action.setCheckable(True)
            action.setChecked(choice == theme_choice())
            group.addAction(action)
        self._text_sizes(menu.addMenu(tr("Text si&ze")))

    def _text_sizes(self, menu: QMenu) -> None:
        group = QActionGroup(menu)
        for percent in (text_size.SYSTEM, *text_size.PERCENTS):
            choose = partial(
                text_size.choose_size, self.window, self.document, self.commands.place, percent
            )
            name = f"{percent} %" if percent else tr("As the &system")
            action = self._add(menu, name, choose, always=True)
            action.setCheckable(True)
            action.setChecked(percent == text_size.chosen_size())
            group.addAction(action)

    def _go_to_step(self, step: str) -> None:
        self._go_by_key(self.commands.page_of_step(step))

    def _turn_page(self, by: int) -> None:
        self._go_by_key(self.commands.page_beside(by))

    def _go_by_key(self, name: str) -> None:
        self.window.setProperty(BY_KEYBOARD, True)
        self.window.activateWindow()
        self.document.page_requested.emit(name)

    def _model(self, menu: QMenu) -> None:
        add, command = partial(self._add, menu), self._with_document
        add(tr("&Add stressor"), partial(add_stressor, self.document), "Ctrl+T")
        add(tr("Add from the guide's &list…"), command(editors.add_from_template))
        add(tr("Add a pu&blished curve…"), command(imports.add_from_library))
        menu.addSeparator()
        add(tr("&Groups…"), command(editors.edit_groups))
        add(tr("&Parts of this stressor…"), command(editors.edit_parts))
        add(tr("&Named levels of this stressor…"), command(editors.edit_levels))
        add(tr("&Two-stressor surfaces…"), command(editors.edit_surfaces))
        menu.addSeparator()
        add(tr("Sp&ecies"), partial(self._go_by_key, "species"))
        settings = add(tr("&Settings…"), command(edit_settings), "Ctrl+,")
        # These are the project's settings, which macOS must not move to the application menu.
        settings.setMenuRole(QAction.MenuRole.NoRole)

    def _help(self, menu: QMenu) -> None:
        manual = self._add(menu, tr("&Manual"), self.commands.show_manual, "F1", always=True)
        manual.setShortcutContext(Qt.ShortcutContext.ApplicationShortcut)
        self._add(menu, tr("&About Joe Desktop"), self._about, always=True)

    def _about(self) -> None:
        words = tr(
            "Joe Desktop {version}\n\nCumulative effects and recovery potential for fish, after "
            "MacPherson, Sullivan, Reilly and Paul (2019) and four DFO recovery potential "
            "assessments. It never uses the network."
        )
        box = QMessageBox(self.window, text=words.format(version=__version__))
        box.setWindowTitle(tr("About Joe Desktop"))
        box.setIconPixmap(self.window.windowIcon().pixmap(64, 64))
        box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        box.open()


def _choose_theme(choice: str) -> None:
    preferences().setValue("theme", choice)
    if isinstance(app := QApplication.instance(), QApplication):
        theme.apply(app, choice)
