"""Choosing stressors to bring in, from the FSA guide's template or from another project."""

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox, QDialog, QWidget

from joe_desktop.analysis.curves.flow_index import withdrawal_curve
from joe_desktop.analysis.curves.reading import dose_range, mean_response
from joe_desktop.analysis.workshops.matching import stressor_matches
from joe_desktop.files.examples import load_template
from joe_desktop.files.imports import units
from joe_desktop.files.sharing import share
from joe_desktop.model import Evidence, InputError, Project, Stressor, replace
from joe_desktop.model.edits import put_stressor
from joe_desktop.model.edits.knowledge import borrow_curve
from joe_desktop.model.edits.structure import (
    copy_stressors,
    with_provenance,
)
from joe_desktop.model.evidence import may_see, most_restricted
from joe_desktop.ui import theme
from joe_desktop.ui.document import Document
from joe_desktop.ui.widgets import basics
from joe_desktop.ui.widgets.basics import Choice, button, column, label, panel, row
from joe_desktop.ui.widgets.controls import Entry, ItemList
from joe_desktop.ui.widgets.fields import NumberField, finish_typing, form
from joe_desktop.ui.widgets.plot import Lines, Plot
from joe_desktop.wording.sharing import hidden_count, level_names
from joe_desktop.wording.translation import tr
from joe_desktop.wording.views import would_hide

FLOW_STRESSORS = ("february_flow", "august_flow")


class StressorPicker(QDialog):
    def __init__(self, document: Document, source: Project, title: str, parent: QWidget) -> None:
        super().__init__(parent.window())
        self.setWindowTitle(title)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.document, self.source = document, source
        self.ticked: set[str] = set()
        self.targets: dict[str, str] = {}
        """By the id of one of theirs, the stressor of ours that takes its curve."""
        self.onto = ""
        """The stressor of ours that the dialog was opened for."""
        self.target = Choice(tr("Use it for"), self._aim, width=20)
        self._target = panel(form(self.target))
        self.caution = basics.banner("warning")
        self.list = ItemList(tr("Stressors to add"), lambda _: self.refresh(), self._tick)
        self.name = label(role="title", wrap=True)
        self.words = label(wrap=True)
        self.notes = label(role="muted", wrap=True)
        self.plot = Plot(tr("Curve"))
        self.plot.setFixedHeight(170)
        self._line = Lines(self.plot)
        self.details = column(self.name, self.words, self.notes, None)
        ours = {watershed.id for watershed in document.project.watersheds}
        shared = sum(watershed.id in ours for watershed in source.watersheds)
        text = tr("Bring their values too (watersheds in both projects: {count:,})")
        self.values = QCheckBox(text.format(count=shared), self)
        self.values.setVisible(shared > 0)
        self.refusal = basics.banner("error")
        self.add = button("", self._add, primary=True)
        self._all = button("", self._tick_all)
        right = column(
            (basics.scrolling(panel(self.details)), 1), self.plot, self._target, self.caution
        )
        foot = row(self._all, None, button(tr("Cancel"), self.reject), self.add)
        body = row((self.list, 2), (right, 3), gap=16)
        self.setLayout(column((body, 1), self.values, self.refusal, foot, margin=14, gap=10))
        self.resize(780, 560)

    @property
    def current(self) -> Stressor:
        return self.source.stressors[max(self.list.currentRow(), 0)]

    @property
    def twins(self) -> dict[str, str]:
        """By the id of one of theirs, the stressor of ours that is the same one."""
        return stressor_matches(self.document.committed, self.source)

    def present(self) -> QDialog:
        self.refresh()
        self.open()
        return self

    def refresh(self) -> None:
        stressors, stressor = self.source.stressors, self.current
        twins = self.twins
        again = tr("{name} (you have one)")
        entries = [
            Entry(again.format(name=s.name) if s.id in twins else s.name, None, s.id in self.ticked)
            for s in stressors
        ]
        self.list.display(entries, stressors.index(stressor))
        self.name.setText(stressor.name)
        level = stressor.curve_sharing
        # The copy is made from the whole source, but the screen shows only what the room may see.
        shared = share(self.source, self.document.room)
        stressor = shared.project.stressor(stressor.id) or Stressor(stressor.id, stressor.name)
        basics.say(self.words, stressor.description)
        restricted = tr("{level}. The copy keeps this sharing.")
        hidden = hidden_count(shared.count) if shared.count else ""
        sharing = "" if level == "open" else restricted.format(level=level_names()[level])
        basics.say(self.notes, "\n".join(filter(None, [sharing, stressor.notes, hidden])))
        self._draw(stressor)
        self._show_target(stressor)
        self._all.setText(tr("Tick none") if len(self.ticked) == len(stressors) else tr("Tick all"))
        count = len(self.ticked)
        self.add.setText(tr("Add these {n}").format(n=count) if count > 1 else tr("Add"))
        self.add.setEnabled(count > 0)

    def _show_target(self, theirs: Stressor) -> None:
        document = self.document
        ours = [s for s in document.committed.stressors if s.id not in document.shared.hidden]
        replacing = tr("{name}, in place of its curve")
        options = [(s.id, replacing.format(name=s.name) if s.curves else s.name) for s in ours]
        self.target.offer([("", tr("A new stressor")), *options])
        self.target.choose(self.targets.get(theirs.id, ""))
        self._target.setVisible(bool(ours) and _has_one_curve(theirs))
        target = document.committed.stressor(self.target.value)
        caution = _units_caution(theirs, target) if target else ""
        if not target and (twin := document.committed.stressor(self.twins.get(theirs.id, ""))):
            words = tr(
                "You have {name}, so this one comes switched off. Both would count it twice."
            )
            caution = words.format(name=twin.name)
        basics.say(self.caution, caution)

    def _aim(self, target: str) -> None:
        """A stressor has one curve, so it is no longer the target of any other."""
        self.ticked -= {key for key, old in self.targets.items() if old == target}
        self.targets = {key: old for key, old in self.targets.items() if old != target}
        self.targets.pop(self.current.id, None)
        if target:
            self.targets[self.current.id] = target
        self.ticked.add(self.current.id)
        self.refresh()

    def _waiting_for(self, theirs: Stressor) -> str:
        """The stressor that the dialog was opened for, or else an undrawn one of this name."""
        twin = self.document.committed.stressor(self.twins.get(theirs.id, ""))
        undrawn = twin and not twin.curves and twin.id not in self.document.shared.hidden
        namesake = twin.id if twin and undrawn else ""
        taken = {self.targets.get(key) for key in self.ticked}
        free = [key for key in (self.onto, namesake) if key and key not in taken]
        return free[0] if free and _has_one_curve(theirs) else ""

    def _draw(self, stressor: Stressor) -> None:
        self.plot.setVisible(bool(stressor.curves))
        if stressor.curves:
            doses = np.linspace(*dose_range(stressor.curves), 400)
            pen = {"color": theme.colours.accent, "width": 2}
            self._line.show([{"x": doses, "y": mean_response(stressor, doses) * 100, "pen": pen}])
            self.plot.setYRange(0, 100)
            self.plot.set_titles(stressor.units, tr("Capacity %"))

    def _tick(self, index: int, ticked: bool) -> None:
        stressor = self.source.stressors[index].id
        self.targets.pop(stressor, None)
        if ticked and (waiting := self._waiting_for(self.source.stressors[index])):
            self.targets[stressor] = waiting
        self.ticked = self.ticked | {stressor} if ticked else self.ticked - {stressor}
        self.list.setCurrentRow(index)
        self.refresh()

    def _tick_all(self) -> None:
        every = {stressor.id for stressor in self.source.stressors}
        ticked = self.ticked != every
        for index, stressor in enumerate(self.source.stressors):
            if ticked != (stressor.id in self.ticked):
                self._tick(index, ticked)
        self.refresh()

    def _add(self) -> None:
        finish_typing(self)
        before, scores = self.document.committed, self.document.estimate.fsa
        try:
            new = self.ticked - self.targets.keys()
            twins = self.twins
            off = (replace(s, enabled=False) if s.id in twins else s for s in self.source.stressors)
            source = replace(self.source, stressors=tuple(off))
            # A surface would count in place of its stressors' curves, and beside ours.
            surfaces = (
                replace(s, enabled=False) if {s.row_stressor, s.column_stressor} & {*twins} else s
                for s in source.surfaces
            )
            source = replace(source, surfaces=tuple(surfaces))
            project = copy_stressors(before, source, new, self.values.isChecked())
            for theirs in self.source.stressors:
                if ours := project.stressor(self.targets.get(theirs.id, "")):
                    if not may_see(self.document.room, theirs.curve_sharing):
                        raise InputError(would_hide())
                    project = put_stressor(project, _with_curve_of(ours, self.cited(theirs)))
        except InputError as error:
            basics.say(self.refusal, str(error))
            return
        if not self.document.edit(tr("Add stressors"), self.credited(project)):
            return
        changed = (s for s in project.stressors if s is not before.stressor(s.id))
        self.document.select_stressor(next(changed).id)
        self.document.page_requested.emit("curve")
        if self.targets:
            self.document.announce_scores(scores)
        self.accept()

    def cited(self, theirs: Stressor) -> Stressor:
        """Lets a subclass say in a borrowed curve's evidence where it came from."""
        return theirs

    def credited(self, project: Project) -> Project:
        """Lets a subclass record in the project where the new stressors came from."""
        return project


class TemplatePicker(StressorPicker):
    """The two withdrawal curves can be worked out for one's own river, by the flow index."""

    def __init__(self, document: Document, parent: QWidget) -> None:
        super().__init__(document, load_template(), tr("Stressors from the FSA guide"), parent)
        self._template = self.source
        self._flows: dict[str, float | None] = {}
        self.low_flow = NumberField(
            tr("Your river's low flow"),
            self._set_low_flow,
            tr("% of mean annual discharge"),
            scale=100,
            optional=True,
        )
        self._flow = panel(form(self.low_flow))
        self.details.insertWidget(self.details.count() - 1, self._flow)

    def refresh(self) -> None:
        super().refresh()
        self._flow.setVisible(self.current.id in FLOW_STRESSORS)
        self.low_flow.display_number(self._flows.get(self.current.id))

    def _set_low_flow(self, share: float | None) -> None:
        stressor = self._template.stressor(self.current.id)
        assert stressor is not None
        if share is not None:
            notes = tr(
                "From the flow index of Hatfield and Paul (2015), for a natural low flow of "
                "{percent:g} % of mean annual discharge."
            ).format(percent=share * 100)
            stressor = replace(stressor, curve=withdrawal_curve(share), notes=notes)
        self._flows[stressor.id] = share
        self.source = put_stressor(self.source, stressor)
        self.ticked.add(stressor.id)
        self.refresh()

    def cited(self, theirs: Stressor) -> Stressor:
        guide = Evidence("literature", "open", source=tr("The FSA guide's template"))
        first, *others = theirs.evidence or (guide,)
        first = replace(first, notes=f"{theirs.notes}\n{first.notes}".strip())
        return replace(theirs, evidence=(first, *others))

    def credited(self, project: Project) -> Project:
        """The template's own words speak of every stressor, and the room took only some."""
        said = tr(
            "Any curve from the FSA guide's Bull Trout template is partly illustrative. Its notes "
            "say which points are printed in MacPherson, Sullivan, Reilly and Paul (2019)."
        )
        return with_provenance(project, said)


def _has_one_curve(stressor: Stressor) -> bool:
    return stressor.curve is not None and not stressor.pooled


def _units_caution(theirs: Stressor, ours: Stressor) -> str:
    if units.conversion(theirs.units, ours.units) or not theirs.units:
        return ""
    words = tr("This curve is for values in “{units}”. Check that those of {name} are too.")
    return words.format(units=theirs.units, name=ours.name)


def _with_curve_of(ours: Stressor, theirs: Stressor) -> Stressor:
    """Our values stay. The curve comes in their units, with its reasons and its sharing."""
    assert theirs.curve is not None
    change = units.conversion(theirs.units, ours.units) or units.SAME
    points = tuple(replace(point, dose=change.value(point.dose)) for point in theirs.curve.points)
    return replace(
        borrow_curve(ours, replace(theirs.curve, points=points), theirs.evidence),
        units=ours.units or theirs.units,
        description=ours.description or theirs.description,
        notes="\n".join(filter(None, (ours.notes, theirs.notes))),
        sharing=most_restricted([ours.sharing, theirs.curve_sharing]),
    )


def add_from_template(document: Document, parent: QWidget, onto: str = "") -> QDialog:
    """`onto` is the id of the stressor that is to take a curve, if that is known."""
    picker = TemplatePicker(document, parent)
    picker.onto = onto
    return picker.present()
