"""Extinction risk against abundance, and the forms that the reports fit to it."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from rpa_engine.arguments import Array, Number

_MOST_RISK, _LEAST_RISK = 0.1, 0.001  # COSEWIC's criterion E, and the strictest in use


class PowerLaw(NamedTuple):
    """``risk = a * adults ** b`` (Young and Koops 2013)."""

    a: float
    b: float

    def risk(self, adults: Number) -> Number:
        return np.minimum(self.a * np.power(adults, self.b), 1.0)

    def adults(self, risk: float) -> float:
        return float((risk / self.a) ** (1 / self.b))

    def cost_benefit_point(self) -> float:
        """The size at which one more adult buys the average fall in risk from 10 % to 0.1 %."""
        span = self.adults(_LEAST_RISK) - self.adults(_MOST_RISK)
        slope = (_LEAST_RISK - _MOST_RISK) / span
        return float((slope / (self.a * self.b)) ** (1 / (self.b - 1)))


class Logistic(NamedTuple):
    """``logit(risk) = a + b * log10(adults)`` (cutthroat report, equation 20), for both sexes."""

    a: float
    b: float

    def risk(self, adults: Number) -> Number:
        return 0.5 + 0.5 * np.tanh((self.a + self.b * np.log10(adults)) / 2)

    def adults(self, risk: float) -> float:
        return float(10 ** ((math.log(risk / (1 - risk)) - self.a) / self.b))


@dataclass(frozen=True, eq=False)
class RiskCurve:
    """Simulated risk at a series of sizes. A fit is ``None`` if too few of them are at risk."""

    adults: Array
    risk: Array

    def power_law(self) -> PowerLaw | None:
        """Least squares on logs, over risks from 0.1 % to 10 %."""
        if (used := self._between(_LEAST_RISK, _MOST_RISK)) is None:
            return None
        b, log_a = np.polyfit(np.log(self.adults[used]), np.log(self.risk[used]), 1)
        # A near-vertical curve has no power law that a float can hold.
        return PowerLaw(math.exp(log_a), float(b)) if log_a < 300 else None

    def logistic(self) -> Logistic | None:
        """Least squares on logits, weighted by their precision, over risks from 0.1 % to 50 %."""
        if (used := self._between(_LEAST_RISK, 0.5)) is None:
            return None
        risk = self.risk[used]
        logits, weights = np.log(risk / (1 - risk)), np.sqrt(risk * (1 - risk))
        b, a = np.polyfit(np.log10(self.adults[used]), logits, 1, w=weights)
        return Logistic(float(a), float(b))

    def _between(self, low: float, high: float) -> Array | None:
        used = (self.risk >= low) & (self.risk <= high)
        return used if len(np.unique(self.risk[used])) >= 3 else None
