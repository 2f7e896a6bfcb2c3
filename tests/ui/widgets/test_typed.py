import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from PySide6.QtCore import QLocale

from joe_desktop.model import InputError
from joe_desktop.ui.text import number
from joe_desktop.ui.widgets.fields import NumberField
from joe_desktop.ui.widgets.typed import typed_number, typed_numbers
from joe_desktop.wording.figures import format_cost
from tests.ui.driving import type_into


@settings(max_examples=100, derandomize=True)
@given(st.integers(0, 10**12), st.sampled_from(["", "$", "£", "€"]))
def test_whatever_is_printed_reads_back(whole, money):
    assert typed_number(number(-whole)) == -whole
    assert typed_number(format_cost(whole, money)) == whole


def test_decimal_commas_stay_decimal():
    assert typed_number("0,125") == 0.125
    assert typed_numbers(["1,234", "2,5"]) == [1.234, 2.5]


def test_a_computer_with_decimal_commas_is_asked_about_what_could_be_either():
    usual = QLocale()
    QLocale.setDefault(QLocale("fr_CA"))
    try:
        assert typed_number("50,000") == 50_000
        with pytest.raises(InputError, match="could be 1234 or"):
            typed_number("1,234")
    finally:
        QLocale.setDefault(usual)


def test_a_field_takes_grouped_thousands(qtbot):
    costs = []
    field = NumberField("Cost", costs.append)
    qtbot.addWidget(field)
    type_into(field, "50,000")
    assert costs[0] == 50_000
