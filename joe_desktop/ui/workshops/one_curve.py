"""Taking a curve or two from a project that has little else to do with this one."""

from pathlib import Path

from PySide6.QtWidgets import QDialog, QWidget

from joe_desktop.analysis.workshops.matching import stressor_matches
from joe_desktop.model import Project, Stressor, edits, replace
from joe_desktop.model.edits.structure import with_note_on_stressors
from joe_desktop.ui.document import Document
from joe_desktop.ui.editors.picker import StressorPicker
from joe_desktop.wording.translation import tr


class ProjectPicker(StressorPicker):
    """A stressor that we have is never multiplied in a second time."""

    def _waiting_for(self, theirs: Stressor) -> str:
        ours = stressor_matches(self.document.committed, self.source).get(theirs.id, "")
        usable = theirs.curve and not theirs.pooled and ours not in self.document.shared.hidden
        return ours if usable else ""

    def credited(self, project: Project) -> Project:
        before = self.document.committed
        twins = stressor_matches(before, self.source)
        copied = [s for s in self.source.stressors if s.id in self.ticked - self.targets.keys()]
        copies = zip(copied, project.stressors[len(before.stressors) :], strict=True)
        off = [replace(copy, enabled=False) for theirs, copy in copies if theirs.id in twins]
        return replace(project, stressors=edits.put(project.stressors, *off))


def pick_curves(document: Document, source: Project, path: Path, parent: QWidget) -> QDialog:
    # An illustrative curve must not pass for a finding in the project that it is copied to.
    origin = tr("Copied from “{project}”.").format(project=source.workshop.title or path.stem)
    source = with_note_on_stressors(source, f"{origin} {source.workshop.provenance}".strip())
    title = tr("Take curves from {file}").format(file=path.name)
    return ProjectPicker(document, source, title, parent).present()
