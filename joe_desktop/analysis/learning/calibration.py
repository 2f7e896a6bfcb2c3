"""Do the surveys agree with the curves? Each factor's strength, by Bayesian linear regression.

    ln(found / reference) = b + sum of strength_i x ln(response_i) + error

A strength of 1 is the curve as drawn, and 2 is as if it acted twice. The room's curves are the
prior, so a few surveys move a strength only a little.

The prior of b has a mean of 0 and an SD of 1. A survey that found no fish counts as half of the
smallest share that was found elsewhere.
"""

import dataclasses
import math
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np

from joe_desktop.analysis.arrays import Flags, Floats
from joe_desktop.analysis.capacity.adults import column
from joe_desktop.analysis.capacity.estimate import Factor, best_estimate
from joe_desktop.analysis.capacity.status import status
from joe_desktop.analysis.curves.powers import as_the_room_drew
from joe_desktop.analysis.notices import Notice, Notices, ids_where
from joe_desktop.analysis.recovery.levels import levels
from joe_desktop.analysis.reuse import Reused
from joe_desktop.model import Project, Sharing, replace
from joe_desktop.model.evidence import most_restricted

PRIOR_SD = 0.5
COMMON_FACTOR_SD = 1.0
ERROR_SDS = np.geomspace(0.2, 3, 400)
Z_95 = 1.959964
FEWEST_SURVEYED = 8
FEWEST_USED = 7
"""Of those, after the ones that cannot speak for the curves are left out."""
NO_MISS = 0.05
"""In logs. A smaller error reads as 1.0-fold."""
FEWEST_TO_DOUBT = 5
"""With this many, a test that is cut short still says if the curves do badly."""
LOWEST_RESPONSE = 0.01
"""Below this, the log of a response would outweigh every other watershed."""

Finding = Literal["harsher", "milder", "as_drawn", "untested"]


@dataclass(frozen=True)
class Strength:
    """Of one factor of the product: a stressor, a group or a surface."""

    id: str
    name: str
    stressors: tuple[str, ...]
    """Those whose curves it scales. A surface has none."""
    mean: float = math.nan
    sd: float = math.nan
    members: tuple[str, ...] = ()
    """For a group, its stressors' names."""
    contradicted: bool = False
    """Fish were found where it allows almost none, in watersheds that the fit had to leave out."""

    @property
    def low(self) -> float:
        return self.mean - Z_95 * self.sd

    @property
    def high(self) -> float:
        return self.mean + Z_95 * self.sd

    @property
    def finding(self) -> Finding:
        if self.low > 1:
            return "harsher"
        if self.high < 1:
            return "milder"
        return "as_drawn" if self.sd < PRIOR_SD * 2 / 3 else "untested"


class Contradiction(NamedTuple):
    """Fish were found where a curve allows almost none. The fit cannot take such a watershed."""

    row: int
    curve: Strength


class Outlier(NamedTuple):
    """One watershed that makes over half of the error of the curves as drawn."""

    row: int
    error_without: float


class Fit(NamedTuple):
    common_factor: float
    """`b`, in logs: what lowers or raises every watershed alike."""
    strengths: Floats
    sds: Floats
    error_flat: float
    """Root mean square miss, in logs, of a watershed that was left out: by one average,"""
    error_drawn: float
    """by the curves as drawn with one common factor,"""
    error_fitted: float
    """and by the fitted strengths."""


@dataclass(frozen=True)
class Calibration:
    project: Project
    strengths: tuple[Strength, ...]
    found: Floats
    """By watershed, measured adults as a share of the reference; NaN where there are none."""
    predicted: Floats
    """By watershed, capacity under the room's own curves."""
    used: Flags
    notices: Notices
    """Why there is no fit, if there is none; then which watersheds are left out, and why."""
    sharing: Sharing
    """That of the most restricted count or curve in it."""
    fit: Fit | None
    """None where there are too few surveys, or none found a fish."""
    adopted: tuple[str, ...] = ()
    """The names of the stressors that now use a curve from the surveys."""
    contradictions: tuple[Contradiction, ...] = ()
    """Those with the most fish come first."""
    outlier: Outlier | None = None
    usual_share: float = 1.0
    """Of their predicted adults, what watersheds with no survey are assumed to hold."""
    poor_so_far: bool = False
    """Too few are left for a fit, and in those the curves do no better than one average."""

    @property
    def surveyed(self) -> int:
        return int((~np.isnan(self.found)).sum())

    @property
    def watersheds(self) -> int:
        return int(self.used.sum())

    @property
    def suggested(self) -> tuple[Strength, ...]:
        """Those that the surveys would change, the clearest first, if that predicts better."""
        if self.fit is None or self.fit.error_fitted >= self.fit.error_drawn:
            return ()
        changed = (each for each in self.strengths if each.finding in ("harsher", "milder"))
        return tuple(sorted(changed, key=lambda each: -abs(each.mean - 1) / each.sd))

    @property
    def poor(self) -> bool:
        """As drawn, the curves predict the surveys no better than one average does."""
        return self.fit.error_drawn >= self.fit.error_flat if self.fit else self.poor_so_far

    @property
    def too_harsh(self) -> tuple[Strength, ...]:
        """The curves in use that, by the surveys, overstate their harm."""
        return tuple(
            each
            for each in self.strengths
            if each.finding == "milder" or (each.contradicted and each.finding != "harsher")
            if {each.name, *each.members}.isdisjoint(self.adopted)
        )

    def suggested_for(self, stressor_id: str) -> Strength | None:
        return next((each for each in self.suggested if stressor_id in each.stressors), None)


def calibrate(project: Project) -> Calibration:
    """Of the baseline. Quick enough for every frame of a drag."""
    return _kept(project)


def fit_strengths(log_responses: Floats, log_shares: Floats) -> Fit:
    """`log_responses` has a row a watershed and a column a factor."""
    count, factors = log_responses.shape
    prior_sds = np.array([COMMON_FACTOR_SD, *[PRIOR_SD] * factors])
    missed = log_shares - log_responses.sum(axis=1)
    # In units of the prior's SDs this is ridge regression, which one SVD solves for any error.
    design = np.column_stack([np.ones(count), log_responses]) * prior_sds
    left, singular, right = np.linalg.svd(design, full_matrices=False)
    along = left.T @ missed
    variance = _likeliest_error_variance(singular, along, missed @ missed - along @ along, count)

    trust = singular**2 / (singular**2 + variance)
    shift = prior_sds * (right.T @ (singular / (singular**2 + variance) * along))
    sds = prior_sds * np.sqrt(1 - trust @ right**2)
    left_out_misses = (missed - left @ (trust * along)) / (1 - left**2 @ trust)
    return Fit(
        common_factor=float(shift[0]),
        strengths=1 + shift[1:],
        sds=sds[1:],
        error_flat=_error_of_the_mean(log_shares),
        error_drawn=_error_of_the_mean(missed),
        error_fitted=float(np.sqrt(np.mean(left_out_misses**2))),
    )


def _likeliest_error_variance(singular: Floats, along: Floats, beyond: float, count: int) -> float:
    """By marginal likelihood. `beyond` is the sum of squares that no factor could explain."""
    errors = ERROR_SDS**2
    totals = singular**2 + errors[:, None]
    deviance = (np.log(totals) + along**2 / totals).sum(axis=1)
    deviance += (count - len(singular)) * np.log(errors) + beyond / errors
    return float(errors[deviance.argmin()])


def _error_of_the_mean(values: Floats) -> float:
    """Each value is predicted by the mean of the others."""
    return float(values.std() * len(values) / (len(values) - 1))


def _calibrate(project: Project) -> Calibration:
    # A curve taken from the surveys is not tested against them again, or they would count twice.
    own = tuple(_own_curves.each((stressor,) for stressor in project.stressors))
    pairs = zip(own, project.stressors, strict=True)
    adopted = tuple(old.name for new, old in pairs if new is not old and old.enabled)
    estimate = best_estimate(replace(project, stressors=own) if adopted else project)
    found = status(project).observed
    # A complete watershed lacks a response only where a surface stands in for it.
    responses = np.ones((len(found), len(estimate.factors)))
    for place, factor in enumerate(estimate.factors):
        responses[:, place] = np.fmin(factor.response, 1)

    reasons = {
        "test_rebounding": column(project, "rebounding") > 0,
        "test_incomplete": estimate.incomplete | np.isnan(estimate.capacity),
        "test_near_zero": (responses < LOWEST_RESPONSE).any(axis=1),
    }
    used, left_out = ~np.isnan(found), {}
    for code, applies in reasons.items():
        left_out[code], used = used & applies, used & ~applies
    left_out["test_counts_withheld"] = column(project, "counts_withheld") > 0
    gaps = tuple(n for n, at in estimate.lacking.items() if at[left_out["test_incomplete"]].any())
    notices = tuple(
        Notice(code, watersheds=ids_where(project, where), names=gaps * (code == "test_incomplete"))
        for code, where in left_out.items()
        if where.any()
    )

    shares, fit, outlier = found[used], None, None
    strengths = tuple(_untested(project, factor) for factor in estimate.factors)
    too_many = found > np.where(estimate.capacity > 0, 2 * LOWEST_RESPONSE, 0)
    rows = np.flatnonzero(left_out["test_near_zero"] & too_many)
    contradictions = tuple(
        Contradiction(row, strengths[responses[row].argmin()])
        for row in rows[np.argsort(-found[rows], kind="stable")].tolist()
    )
    refuted = {each.curve.id for each in contradictions}
    strengths = tuple(dataclasses.replace(s, contradicted=s.id in refuted) for s in strengths)
    log_responses, log_shares, poor = np.log(responses[used]), _logs_of(shares), False
    if lacking := _lacking(int((~np.isnan(found)).sum()), shares):
        notices = (lacking, *notices)
        # Leaving out one more watershed must not make a bad result vanish.
        if lacking.code == "test_too_few_left" and len(shares) >= FEWEST_TO_DOUBT and shares.any():
            missed = log_shares - log_responses.sum(axis=1)
            poor = _error_of_the_mean(missed) >= _error_of_the_mean(log_shares)
    else:
        fit = fit_strengths(log_responses, log_shares)
        outlier = _outlier(used, log_shares - log_responses.sum(axis=1))
        fitted = zip(strengths, fit.strengths.tolist(), fit.sds.tolist(), strict=True)
        strengths = tuple(dataclasses.replace(s, mean=mean, sd=sd) for s, mean, sd in fitted)
    sharing = _sharing(project, estimate.factors, used | (left_out["test_near_zero"] & too_many))
    today = levels(project)
    return Calibration(
        project=project,
        strengths=strengths,
        found=found,
        predicted=estimate.capacity,
        used=used,
        notices=notices,
        sharing=sharing,
        fit=fit,
        adopted=adopted,
        contradictions=contradictions,
        outlier=outlier,
        usual_share=today.usual_share if "assumed" in today.now.source else 1.0,
        poor_so_far=poor,
    )


def _logs_of(shares: Floats) -> Floats:
    """A zero counts as half of the smallest share above it."""
    least = max(shares[shares > 0].min(initial=1e300) / 2, 1e-300)
    return np.log(np.where(shares > 0, shares, least))


def _outlier(used: Flags, missed: Floats) -> Outlier | None:
    worst = int(np.abs(missed - np.median(missed)).argmax())
    without = _error_of_the_mean(np.delete(missed, worst))
    row = int(np.flatnonzero(used)[worst])
    return Outlier(row, without) if 2 * without < _error_of_the_mean(missed) - NO_MISS else None


def _lacking(surveyed: int, shares: Floats) -> Notice | None:
    if surveyed < FEWEST_SURVEYED:
        return Notice("test_too_few", figures=(surveyed,))
    if len(shares) < FEWEST_USED:
        return Notice("test_too_few_left", figures=(surveyed - len(shares), surveyed))
    return None if shares.any() else Notice("test_no_fish")


def _untested(project: Project, factor: Factor) -> Strength:
    stressors = () if factor.kind == "surface" else factor.members
    members = tuple(s.name for s in project.stressors if s.id in stressors and s.id != factor.id)
    return Strength(factor.id, factor.name, stressors, members=members)


def _sharing(project: Project, factors: tuple[Factor, ...], used: Flags) -> Sharing:
    ids = {key for factor in factors for key in (factor.id, *factor.members)}
    levels = {w.count_sharing for w, counts in zip(project.watersheds, used, strict=True) if counts}
    levels |= {stressor.curve_sharing for stressor in project.stressors if stressor.id in ids}
    return most_restricted(levels | {s.sharing for s in project.surfaces if s.id in ids})


_own_curves = Reused(as_the_room_drew)
_kept = Reused(_calibrate)
