"""Every public function says what it takes, gives and rests on, and shows a call that runs."""

import doctest
import inspect
import re

import pytest

import rpa_engine

FUNCTIONS = [name for name in rpa_engine.__all__ if not inspect.isclass(getattr(rpa_engine, name))]


@pytest.mark.parametrize("name", FUNCTIONS)
def test_a_public_function_is_documented(name):
    function = getattr(rpa_engine, name)
    _, *parts = re.split(r"^(\w+)\n-+\n", inspect.getdoc(function), flags=re.M)
    sections = dict(zip(parts[::2], parts[1::2], strict=True))
    assert [
        s for s in ("Returns", "References", "Examples") if not sections.get(s, "").strip()
    ] == []
    named = re.findall(
        r"\w+", " ".join(re.findall(r"^[\w, *]+", sections.get("Parameters", ""), re.M))
    )
    assert [p for p in inspect.signature(function).parameters if p not in named] == []

    example = doctest.DocTestParser().get_doctest(sections["Examples"], {}, name, None, 0)
    assert any(f"{name}(" in step.source for step in example.examples)
    assert any(step.want for step in example.examples)
    assert doctest.DocTestRunner().run(example).failed == 0
