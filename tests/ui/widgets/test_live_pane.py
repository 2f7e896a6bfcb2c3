import sys

from PySide6.QtWidgets import QWidget

from joe_desktop.ui.widgets.live_pane import LivePane
from tests.ui.workshops import three_creeks


class Counting(LivePane):
    drawn = 0

    def refresh(self):
        self.drawn += 1


class Faulty(LivePane):
    def refresh(self):
        raise RuntimeError("a fault")


def test_a_fault_in_one_view_is_reported_and_the_others_still_draw(qtbot, document, monkeypatch):
    errors = []
    monkeypatch.setattr(sys, "excepthook", lambda _, error, __: errors.append(str(error)))
    parent = QWidget()
    qtbot.addWidget(parent)
    views = [kind(document, parent) for kind in (Faulty, Counting, Counting)]
    references = sys.getrefcount(LivePane.showEvent)
    parent.show()
    assert errors == ["a fault"]
    assert [view.drawn for view in views[1:]] == [1, 1]
    still = sys.getrefcount(LivePane.showEvent)
    assert still == references


def test_a_hidden_view_draws_only_when_it_is_shown(qtbot, document):
    view = Counting(document)
    qtbot.addWidget(view)
    document.reset(three_creeks())
    assert view.drawn == 0
    view.show()
    assert view.drawn == 1
