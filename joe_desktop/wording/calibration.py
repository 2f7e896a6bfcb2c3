"""What the test of the curves found, in the same words on the screen and in every file."""

import math

import numpy as np

from joe_desktop.analysis.learning.calibration import Calibration, Finding, Fit, Strength
from joe_desktop.analysis.notices import Notice
from joe_desktop.model import Project
from joe_desktop.wording.figures import percent
from joe_desktop.wording.names import label_of, listed
from joe_desktop.wording.notices import notice_text
from joe_desktop.wording.translation import plural, tr

CLEARLY_BETTER = 0.9
"""The curves are said to agree with the surveys only below this share of one average's error."""
CLEARLY_WORSE = 1 / CLEARLY_BETTER
FAR_OFF = 1.5
"""Surveys that are typically out by more than this factor are said to be."""


def finding_name(strength: Strength) -> str:
    names: dict[Finding, str] = {
        "harsher": tr("Harsher than drawn"),
        "milder": tr("Milder than drawn"),
        "as_drawn": tr("Could be as drawn"),
        "untested": tr("Cannot be tested here"),
    }
    unmoved = strength.finding in ("as_drawn", "untested")
    return tr("Wrong in places") if strength.contradicted and unmoved else names[strength.finding]


def error_titles() -> tuple[str, str, str]:
    """For `error_flat`, `error_drawn` and `error_fitted`."""
    return (
        tr("Typical miss with no curves"),
        tr("Typical miss with our curves, scaled to the surveys"),
        tr("Typical miss with the suggested curves"),
    )


def format_miss(error: float) -> str:
    """An error in logs, as the factor by which a prediction is typically out."""
    return tr("{times:,.1f}-fold").format(times=math.exp(min(error, 9)))


def format_strength(strength: Strength) -> str:
    """With a second decimal where an end would round to 1, on whose side the finding turns."""
    spec = "z.2f" if 1 in (round(strength.low, 1), round(strength.high, 1)) else "z.1f"
    return f"{strength.mean:{spec}} ({strength.low:{spec}} to {strength.high:{spec}})"


def curve_name(strength: Strength) -> str:
    """A group goes by its stressors, since a workbook names it with a mere letter."""
    return " / ".join(strength.members) or strength.name


def view_name() -> str:
    return tr("From the surveys")


def association_only() -> str:
    return tr("Surveys show what goes together, not what causes it.")


def basis_sentence(found: Calibration) -> str:
    if found.watersheds == found.surveyed:
        return tr("From all {count:,} surveyed watersheds.").format(count=found.surveyed)
    return tr("From {used:,} of the {count:,} surveyed watersheds.").format(
        used=found.watersheds, count=found.surveyed
    )


def withheld_test() -> str:
    return notice_text(Project(), Notice("test_withheld"))


def calibration_sentence(found: Calibration) -> str:
    """The answer to "Do the surveys agree with our curves?", in one sentence."""
    if found.fit is None:
        return _contradiction_sentence(found) or _why_untested(found)
    return _contradiction_sentence(found) or _fit_sentence(found, found.fit)


def _why_untested(found: Calibration) -> str:
    lacking, *left_out = found.notices
    said = notice_text(Project(), lacking)
    if lacking.code != "test_too_few_left":
        return said
    reasons = {
        "test_rebounding": tr("as rebounding"),
        "test_incomplete": tr("for a missing value"),
        "test_near_zero": tr("where a curve allows almost no fish"),
    }
    why = {reasons[n.code]: len(n.watersheds) for n in left_out if n.code in reasons}
    counted = ": " + listed([f"{count:,} {reason}" for reason, count in why.items()])
    return f"{said.removesuffix('.')}{counted if len(why) > 1 else ' ' + ''.join(why)}."


def _place(found: Calibration, row: int) -> str:
    return label_of(found.project, found.project.watersheds[row])


def _contradiction_sentence(found: Calibration) -> str:
    if not found.contradictions:
        return ""
    curves = list(dict.fromkeys(curve_name(each.curve) for each in found.contradictions))
    return plural(
        len(curves),
        "Surveys found fish in {places}, where our curve for {names} allows almost none.",
        "Surveys found fish in {places}, where our curves for {names} allow almost none.",
        places=listed([_place(found, each.row) for each in found.contradictions]),
        names=listed(curves),
    )


def _fit_sentence(found: Calibration, fit: Fit) -> str:
    if _leads_with_a_curve(found, fit):
        return strength_sentence(found.suggested[0])
    if fit.error_drawn > CLEARLY_WORSE * fit.error_flat:
        return tr("Our curves predict these surveys worse than one average for all watersheds.")
    if found.poor:
        return tr("Our curves predict these surveys no better than one average for all watersheds.")
    if fit.error_drawn > CLEARLY_BETTER * fit.error_flat:
        return tr("Our curves predict these surveys little better than one average does.")
    typical = float(np.median(found.found[found.used] / found.predicted[found.used]))
    if 1 / FAR_OFF <= typical <= FAR_OFF:
        return _agreement_sentence(found)
    return tr(
        "Our curves tell the better watersheds from the worse, but surveys typically find {share} "
        "of the predicted adults."
    ).format(share=percent(typical))


def _agreement_sentence(found: Calibration) -> str:
    """A product that is about right says little for curves that could not be told apart."""
    tested = [curve_name(s) for s in found.strengths if s.finding != "untested"]
    if 2 * len(tested) >= len(found.strengths):
        return tr("The surveys broadly agree with our curves.")
    if not tested:
        return tr("Our curves are untested, though the surveys roughly match the predicted adults.")
    text = tr("The surveys roughly match the predicted adults, but can test only {names}.")
    return text.format(names=listed(tested))


def strength_sentence(strength: Strength) -> str:
    if strength.mean < 0.15:
        return tr("Surveys suggest that {name} does little or no harm.").format(
            name=curve_name(strength)
        )
    return tr("Surveys suggest that {name} does about {times} the harm that we drew.").format(
        name=curve_name(strength), times=_times(strength.mean)
    )


def _times(strength: float) -> str:
    words = {
        1 / 4: tr("a quarter of"), 1 / 3: tr("a third of"), 1 / 2: tr("half"),
        2 / 3: tr("two thirds of"), 1.5: tr("one and a half times"), 2: tr("twice"),
        3: tr("three times"), 4: tr("four times"), 5: tr("five times"),
    }  # fmt: skip
    nearest = min(words, key=lambda near: abs(math.log(strength / near)))
    if abs(math.log(strength / nearest)) < 0.1:
        return words[nearest]
    if strength < 1:
        return tr("{share} of").format(share=percent(round(strength, 1)))
    return tr("{times:.1f} times").format(times=strength)


def misses_sentence(watersheds: int, fit: Fit) -> str:
    """For a report, which has no large figures."""
    return tr(
        "Over {count:,} watersheds, the typical miss is {flat} with no curves, {drawn} with our "
        "curves, scaled to the surveys, and {fitted} with these strengths."
    ).format(
        count=watersheds,
        flat=format_miss(fit.error_flat),
        drawn=format_miss(fit.error_drawn),
        fitted=format_miss(fit.error_fitted),
    )


def other_half(found: Calibration) -> list[str]:
    """Fish where a curve allows none, or a test cut short, is only half of the answer."""
    if found.fit is None and found.poor_so_far:
        text = tr(
            "Taken together in {count:,} watersheds, our curves do no better than one average."
        )
        return [text.format(count=found.watersheds)]
    if not found.contradictions:
        return []
    if found.fit is None:
        return [_why_untested(found)]
    rest = _fit_sentence(found, found.fit)
    return [tr("Elsewhere, {rest}").format(rest=rest[0].lower() + rest[1:])]


def calibration_details(found: Calibration) -> list[str]:
    """The findings that follow `calibration_sentence`."""
    said = other_half(found)
    if found.fit is None:
        return list(dict.fromkeys([*[_why_untested(found)] * bool(found.contradictions), *said]))
    if found.usual_share < 0.995:
        text = tr(
            "Watersheds with no survey are assumed to hold {share} of their predicted adults, "
            "which is between what a typical survey finds and all of them."
        )
        said.append(text.format(share=percent(found.usual_share)))
    if odd := found.outlier:
        text = tr("{place} alone makes most of our curves' miss, which is {miss} without it.")
        said.append(text.format(place=_place(found, odd.row), miss=format_miss(odd.error_without)))
    if found.adopted:
        text = tr("The scores already use the surveys' curve for {names}; this tests our own.")
        said.append(text.format(names=listed(found.adopted)))
    if _leads_with_a_curve(found, found.fit):
        others = {
            "harsher": tr("Also harsher than drawn: {names}."),
            "milder": tr("Also milder than drawn: {names}."),
        }
        for finding, words in others.items():
            if names := [curve_name(s) for s in found.suggested[1:] if s.finding == finding]:
                said.append(words.format(names=listed(names)))
        if found.poor:
            said.append(tr("As drawn, our curves predict no better than one average."))
    names = [
        curve_name(s) for s in found.strengths if s.finding == "untested" and not s.contradicted
    ]
    if names and not _names_the_tested(found, found.fit):
        said.append(
            tr("These surveys are too few or too alike to test any one curve.")
            if len(names) == len(found.strengths)
            else tr("These surveys cannot test {names}.").format(names=listed(names))
        )
    return said


def _names_the_tested(found: Calibration, fit: Fit) -> bool:
    """Then the rest need no list."""
    tested = sum(s.finding != "untested" for s in found.strengths)
    few = 0 < 2 * tested < len(found.strengths)
    return few and _fit_sentence(found, fit) == _agreement_sentence(found)


def _leads_with_a_curve(found: Calibration, fit: Fit) -> bool:
    """Unless even the surveys' curves are no better than one average, which matters more."""
    return bool(found.suggested) and fit.error_fitted < fit.error_flat
