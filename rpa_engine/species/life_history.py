"""Textbook relations between age, size, survival and reproduction."""

import numpy as np

from rpa_engine.arguments import Number


def length_at_age(age: Number, asymptotic_length: Number, rate: Number, zero: Number) -> Number:
    """Von Bertalanffy growth; ``zero`` is the age at which length would be 0."""
    return asymptotic_length * (1 - np.exp(-rate * np.maximum(age - zero, 0)))


def lorenzen_survival(
    length: Number, asymptotic_length: Number, rate: Number, at_unit_length: Number
) -> Number:
    """A year's survival when mortality falls as 1 / length (Young and Koops 2013, equation 3)."""
    next_length = asymptotic_length - (asymptotic_length - length) * np.exp(-rate)
    return (length * np.exp(-rate) / next_length) ** (at_unit_length / (rate * asymptotic_length))


def maturity_at_length(length: Number, midpoint: Number, slope: Number) -> Number:
    """The logistic curve, through tanh so that it cannot overflow."""
    return 0.5 + 0.5 * np.tanh(slope * (length - midpoint) / 2)


def advance_from_duration(survival: Number, years: Number) -> Number:
    """The share of survivors that leave a stage of fixed length, in a stable population.

    Equation 4 of Caskenette and Koops (2018). It tends to ``1 / years`` as survival nears 1.
    """
    survival = np.minimum(survival, 1 - 1e-9)
    return survival ** (years - 1) * (1 - survival) / (1 - survival**years)


def survival_from_longevity(years: float) -> float:
    """Adult survival from ``M = 4.899 t^-0.916`` (Then et al. 2015, in the cutthroat report)."""
    return float(np.exp(-4.899 * years**-0.916))
