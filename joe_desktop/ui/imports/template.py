"""Saving an empty table for someone to fill in."""

from pathlib import Path

from PySide6.QtWidgets import QWidget

from joe_desktop.files.imports.tables.templates import Template, write_template
from joe_desktop.ui.document import Document
from joe_desktop.ui.widgets.basics import complain
from joe_desktop.ui.widgets.file_dialogs import ask_to_save
from joe_desktop.wording.translation import tr


def ask_and_save(document: Document, parent: QWidget, only: str = "") -> None:
    title = tr("Save an empty table to fill in")
    forms: dict[str, tuple[Template, str]] = {
        tr("Stressor values, Excel (*.xlsx)"): ("values", ".xlsx"),
        tr("Stressor values, CSV (*.csv)"): ("values", ".csv"),
        tr("Watersheds and their fish, Excel (*.xlsx)"): ("watersheds", ".xlsx"),
        tr("Watersheds and their fish, CSV (*.csv)"): ("watersheds", ".csv"),
        tr("Surveys over the years, Excel (*.xlsx)"): ("surveys", ".xlsx"),
        tr("Surveys over the years, CSV (*.csv)"): ("surveys", ".csv"),
        tr("Actions and their costs, Excel (*.xlsx)"): ("actions", ".xlsx"),
        tr("Actions and their costs, CSV (*.csv)"): ("actions", ".csv"),
    }
    forms = {name: form for name, form in forms.items() if only in ("", form[0])}
    chosen, form = ask_to_save(parent, title, tr("table to fill in"), ";;".join(forms))
    if not chosen:
        return
    kind, suffix = forms.get(form, next(iter(forms.values())))
    path = Path(chosen)
    if path.suffix.lower() not in (".xlsx", ".csv"):
        path = path.with_name(path.name + suffix)
        # The chooser asked only about the name without its ending.
        if path.exists():
            complain(parent, title, tr("{} already exists. Choose another name.").format(path.name))
            return
    project = document.committed
    document.jobs.run(
        tr("Saving"),
        lambda progress: write_template(project, path, kind),
        lambda _: document.announced.emit(tr("Saved {}.").format(path.name)),
        lambda message: complain(parent, title, message),
    )
