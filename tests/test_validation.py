import math

from joe_desktop import validation
from joe_desktop.analysis.capacity import estimate
from rpa_engine.validation import failed
from tests.rpa_engine.test_validation import assert_counted_alike


def test_the_joe_model_meets_the_published_results_and_the_manual_says_so():
    results = validation.compare()
    assert not failed(results)
    assert_counted_alike(results)


def test_a_fault_in_the_joe_model_fails_them(monkeypatch, capsys):
    product = estimate.product
    monkeypatch.setattr(estimate, "product", lambda *given: product(*given) / math.sqrt(1.1))
    assert validation.run() == 1
    assert "FAILED" in capsys.readouterr().out
