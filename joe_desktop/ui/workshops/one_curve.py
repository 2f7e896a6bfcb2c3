"""Taking a curve or two from a project that has little else to do with this one."""

from pathlib import Path

from PySide6.QtWidgets import QDialog, QWidget

from joe_desktop.model import Project, Stressor
from joe_desktop.model.edits.structure import with_note_on_stressors
from joe_desktop.ui.document import Document
from joe_desktop.ui.editors.picker import StressorPicker
from joe_desktop.wording.translation import tr


class ProjectPicker(StressorPicker):
    """A curve is offered in place of that of the same stressor here."""

    def _waiting_for(self, theirs: Stressor) -> str:
        ours = self.twins.get(theirs.id, "")
        usable = theirs.curve and not theirs.pooled and ours not in self.document.shared.hidden
        return ours if usable else ""


def pick_curves(document: Document, source: Project, path: Path, parent: QWidget) -> QDialog:
    # An illustrative curve must not pass for a finding in the project that it is copied to.
    origin = tr("Copied from “{project}”.").format(project=source.workshop.title or path.stem)
    source = with_note_on_stressors(source, f"{origin} {source.workshop.provenance}".strip())
    title = tr("Take curves from {file}").format(file=path.name)
    return ProjectPicker(document, source, title, parent).present()
