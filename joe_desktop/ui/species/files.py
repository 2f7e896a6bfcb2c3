"""Bring a species in from a file, or write one out."""

from pathlib import Path

from PySide6.QtWidgets import QWidget

import rpa_engine
from joe_desktop.files.atomic import atomic_write
from joe_desktop.model import InputError
from joe_desktop.model.edits import species as edits
from joe_desktop.ui.document import Document
from joe_desktop.ui.species.matrix_dialog import MatrixDialog
from joe_desktop.ui.widgets.basics import complain
from joe_desktop.ui.widgets.file_dialogs import ask_to_open, ask_to_save
from joe_desktop.wording.species import aiming_notes
from joe_desktop.wording.translation import tr
from rpa_engine import Profile, ProfileError
from rpa_engine.matrices.matrix_file import read_matrix
from rpa_engine.species.life_cycle_file import is_life_cycle
from rpa_engine.species.profile_file import read_profile


def import_species(document: Document, parent: QWidget) -> list[str]:
    """A profile or a CEMPRA life cycle becomes the workshop's species. Returns its warnings."""
    kinds = tr("Profiles, CEMPRA life cycles and matrices (*.toml *.csv *.tsv *.txt *.mp)")
    if not (name := ask_to_open(parent, tr("Import profile"), kinds)):
        return []
    path = Path(name)
    try:
        profile, warnings = read_profile(path)
    except ProfileError as error:
        if _is_matrix(path):
            dialog = MatrixDialog(document, parent)
            dialog.read(path)
            dialog.open()
        else:
            complain(parent, tr("The profile was not imported"), str(error))
        return []
    before = document.committed
    document.edit(tr("Import species"), edits.add_species(before, profile))
    return [*warnings, *aiming_notes(before, document.committed)]


def _is_matrix(path: Path) -> bool:
    try:
        return (
            path.suffix.lower() != ".toml" and not is_life_cycle(path) and bool(read_matrix(path))
        )
    except ValueError:
        return False


def export_species(document: Document, parent: QWidget, profile: Profile) -> None:
    kinds = tr("Species profile (*.toml)")
    name, _ = ask_to_save(parent, tr("Export profile"), edits.file_name(profile), kinds)
    if not name:
        return
    path = Path(name if name.lower().endswith(".toml") else f"{name}.toml")
    try:
        with atomic_write(path) as temporary:
            temporary.write_text(rpa_engine.profile_text(profile), encoding="utf-8")
    except InputError as error:
        complain(parent, tr("The profile was not exported"), str(error))
    else:
        document.announced.emit(tr("Saved {name}.").format(name=path.name))
