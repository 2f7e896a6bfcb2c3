"""From a published curve to a stressor's: its scale, its direction, its units and its citation.

Points above the number that is called 100 % are held there. A point's limits count only if it has
an SD. A survival or a capacity that never passes 1 is a share, but if it is labelled % the user is
asked. So too for doses that are labelled % and end at 1 or less.
"""

import re
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Literal

from joe_desktop.files.imports import units
from joe_desktop.files.imports.cempra.categories import guess_category
from joe_desktop.files.imports.cempra.scales import is_loss, titled_scale
from joe_desktop.files.imports.library.reading import Figures, PublishedCurve
from joe_desktop.files.imports.matching import Names
from joe_desktop.files.imports.report import Choices, Imported, ImportReport, listed
from joe_desktop.files.imports.tables.targets import units_of
from joe_desktop.files.tables.cells import Percent, key
from joe_desktop.model import Curve, Evidence, InputError, Point, Project, Stressor, edits, replace
from joe_desktop.model.curve import Shape
from joe_desktop.model.edits.knowledge import borrow_curve
from joe_desktop.wording.translation import plural, tr

Joining = Literal["linear", "log", "step"]
_RELATIVE = re.compile(
    r"capacit|surviv|suitab|scal[ae]r|multiplier|emergence|proportion|mortalit|%"
)
_ABSOLUTE = re.compile(r"growth|length|weight|conversion|biomass")
_HARMFUL = re.compile(
    r"impervious|\bfines?\b|sediment|silt|embedded|footprint|mortality|\bloss|effort|withdraw|road"
    r"|\bdams?\b|fragment|non.?native|invasive|disease|turbid|selenium|quinone|toxi|pollut"
)
_CLASSES = re.compile(r"type of|\bclass|categor|\bcode")


@dataclass(frozen=True)
class CurveChoices:
    """What is left as None is worked out from the curve, where that can be done."""

    full: float | None = None
    """The response that stands for 100 %."""
    turned: bool | None = None
    """The response is what is lost, so capacity is what remains of `full`."""
    joining: Joining | None = None
    shares: bool | None = None
    """Values that are labelled % and end at 1 are proportions."""


class UnknownScale(InputError):
    """Nothing shows what response stands for 100 %."""


@dataclass
class Fitted:
    answers: CurveChoices
    """With what was worked out."""
    units: str
    curve: Curve | None = None
    need: str = ""
    """What must be answered or mended before it can be adopted."""
    cautions: list[str] = field(default_factory=list)


def highest(published: PublishedCurve) -> float:
    return max((float(point.mean) for point in published.points), default=0.0)


def may_be_shares(published: PublishedCurve) -> bool:
    """The e-library labels many proportions as %."""
    doses = [point.dose for point in published.points] or [0]
    return units.is_percent(published.units) and min(doses) >= 0 and 0 < max(doses) <= 1


def _low_values(published: PublishedCurve) -> str:
    return tr("Its values are labelled {units}, but end at {top:g}.").format(
        units=published.units, top=max(point.dose for point in published.points)
    )


def fit(published: PublishedCurve, given: CurveChoices) -> Fitted:
    classes = bool(_CLASSES.search(key(published.units)))
    answers = CurveChoices(
        _likely_full(published) if given.full is None else given.full,
        _likely_turned(published) if given.turned is None else given.turned,
        given.joining or ("step" if classes else "linear"),
        given.shares if may_be_shares(published) else False,
    )
    its_units = "proportion" if answers.shares else published.units
    fitted = Fitted(answers, its_units, need=published.fault)
    if published.fault:
        return fitted
    if answers.full is None:
        fitted.need = tr(
            "Its response is {response}, up to {top:g}, which leaves its scale open. Say what "
            "number stands for 100 %."
        ).format(response=response_title(published), top=highest(published))
    elif answers.full <= 0:
        fitted.need = tr("The number that stands for 100 % must be above zero.")
    else:
        try:
            fitted.curve = _curve(published, answers.full, fitted)
        except InputError as error:
            fitted.need = str(error)
    if fitted.curve and answers.turned is None:
        fitted.need = tr(
            "As published, more {stressor} gives more fish, so these figures may be a mortality. "
            "Check the source, and say whether they are what is left or what is lost."
        ).format(stressor=published.stressor)
    elif fitted.curve and answers.shares is None:
        fitted.need = f"{_low_values(published)} {tr('Say whether they are proportions.')}"
    _caution(published, fitted, classes)
    return fitted


def response_title(published: PublishedCurve) -> str:
    response, its_units = published.response, published.response_units
    said = not its_units or key(its_units) in key(response) or "(" in response
    return response if said else f"{response} ({its_units})"


def _likely_full(published: PublishedCurve) -> float | None:
    words, top = key(f"{published.response} {published.response_units}"), highest(published)
    titled = titled_scale(words)
    if _ABSOLUTE.search(words):
        return None
    if any(isinstance(point.mean, Percent) for point in published.points):
        return 100
    if titled and top <= titled and (top > 1 or titled != 100):
        return titled
    if not _RELATIVE.search(words):
        return None
    if top <= 1:
        # Labelled %, it may be a mislabelled share, or as low as it says.
        return None if re.search("%|percent", words) else 1
    is_scalar = re.search(r"scal[ae]r|multiplier", words) and top < 20
    return 100 if 5 < top <= 100 and not is_scalar else None


def _likely_turned(published: PublishedCurve) -> bool | None:
    if is_loss(f"{published.response} {published.response_units}"):
        return True
    means = [point.mean for point in sorted(published.points, key=lambda point: point.dose)]
    rises = bool(means) and means[0] < means[-1] and all(a <= b for a, b in pairwise(means))
    return None if rises and _HARMFUL.search(key(published.stressor)) else False


def _curve(published: PublishedCurve, full: float, fitted: Fitted) -> Curve:
    figures, answers = published.points, fitted.answers
    if any(point.mean < 0 or (point.sd or 0) < 0 for point in figures):
        raise InputError(tr("A response or an SD is below zero. Mend the file, or draw the curve."))
    # Limits bound only the draws, and with no SD libraries fill them with anything.
    uncertain = any(point.sd for point in figures)
    ceiling = max(full, 100 if full == 1 else 0, 2 * highest(published))
    bounded = uncertain and all(0 <= (n or 0) <= ceiling for p in figures for n in (p.low, p.high))
    points = [_point(point, full, bounded, bool(answers.turned)) for point in figures]
    if uncertain and not bounded:
        fitted.cautions.append(
            tr("Its limits are not on the scale of its response, and are left out.")
        )
    if bounded and any(not (p.low or 0) <= p.mean <= (p.high or ceiling) for p in figures):
        fitted.cautions.append(tr("Where a point lies outside its own limits, they are widened."))
    if above := sum(point.mean > full * (1 + 1e-9) for point in figures):
        one, many = (
            "{count} point is above {full} and is held there.",
            "{count} points are above {full} and are held there.",
        )
        fitted.cautions.append(plural(above, one, many, full=f"{full:g}"))
    shape: Shape = "step" if answers.joining == "step" else "continuous"
    return Curve.through(points, shape, "log" if answers.joining == "log" else "linear")


def _point(figures: Figures, full: float, bounded: bool, turned: bool) -> Point:
    def share(number: float) -> float:
        held = min(number / full, 1.0)
        return round(1 - held if turned else held, 12)

    mean, ends = share(figures.mean), [0.0, 1.0]
    if bounded:
        ends = [share(figures.low or 0), share(full if figures.high is None else figures.high)]
    sd = round((figures.sd or 0) / full, 12)
    return Point(float(figures.dose), mean, sd, min(*ends, mean), max(*ends, mean))


def _caution(published: PublishedCurve, fitted: Fitted, classes: bool) -> None:
    say, curve, answers = fitted.cautions.append, fitted.curve, fitted.answers
    doses = [point.dose for point in published.points]
    if may_be_shares(published) and answers.shares is not None:
        read = tr("They are read as proportions.") if answers.shares else tr("They are read in %.")
        say(f"{_low_values(published)} {read}")
    if published.unread:
        say(tr("These columns are not used: {titles}.").format(titles=listed(published.unread)))
    if curve is None:
        return
    if answers.turned:
        say(tr("It is turned over: capacity is what the loss leaves."))
    if (best := max(point.mean for point in curve.points)) < 0.95:
        say(tr("Even its best value leaves only {best:.0f} % of capacity.").format(best=best * 100))
    measured = published.about.get("measured", "")
    if _ABSOLUTE.search(key(measured)) and not _ABSOLUTE.search(key(published.response)):
        say(
            tr(
                "The catalogue calls this {measured}, and its points {response}. Check the source."
            ).format(measured=measured, response=published.response)
        )
    if classes:
        say(tr("Its values are codes for classes. The source says what each stands for."))
    logged = re.search(
        r"\blog(arithm|[- ]transform|[- ]scale)", published.about.get("overview", "")
    )
    if logged and min(doses) > 0 and answers.joining == "linear":
        say(tr("The source speaks of a log scale. Check how its points should be joined."))
    if curve.jumps:
        jumps = listed(f"{dose:g}" for dose in curve.jumps)
        say(tr("It has two different points at {values}: a jump, or a slip.").format(values=jumps))
    elif doses not in (sorted(doses), sorted(doses, reverse=True)):
        say(tr("Its points are not in order in the file, which may be a slip. They are sorted."))


def units_change(fitted: Fitted, stressor: Stressor) -> tuple[units.Conversion, str]:
    """How the curve comes into the units of a stressor's values, and what to say of that."""
    theirs, ours = fitted.units, units_of(stressor)
    if not (theirs and ours):
        return units.SAME, ""
    change = units.conversion(theirs, ours)
    if change == units.SAME:
        return change, ""
    if change:
        words = tr("The curve is converted from {theirs} to {ours}, the units of {name}.")
    else:
        words = tr(
            "The curve is in {theirs}, which cannot be converted to {ours}, the units of {name}. "
            "Check that they mean the same."
        )
    return change or units.SAME, words.format(theirs=theirs, ours=ours, name=stressor.name)


def adopted(published: PublishedCurve, fitted: Fitted, stressor: Stressor) -> Stressor:
    """The stressor with this curve, and its citation. The curve that it had is kept as a view."""
    if fitted.need or fitted.curve is None:
        raise InputError(fitted.need)
    change, converted = units_change(fitted, stressor)
    points = tuple(replace(p, dose=change.value(p.dose)) for p in fitted.curve.points)
    about = published.about
    scale = tr("Published as {response}, with {full:g} taken for 100 %.").format(
        response=response_title(published), full=fitted.answers.full
    )
    subject = ", ".join(filter(None, (about.get(each) for each in ("species", "stage", "study"))))
    notes = [published.title, subject, scale, *fitted.cautions, converted, about.get("transfer")]
    source = about.get("citation") or tr("The file {file}").format(file=published.file)
    evidence = Evidence("literature", "open", source=source, notes="\n".join(filter(None, notes)))
    stressor = replace(stressor, units=stressor.units or units_of(stressor) or fitted.units)
    return borrow_curve(stressor, replace(fitted.curve, points=points), [evidence])


def proposed_name(published: PublishedCurve) -> str:
    name = published.units.capitalize() if key(published.units).startswith("type of") else ""
    name = name or published.stressor
    return f"{name}: {published.variant}" if published.variant else name


def new_stressor(project: Project, name: str) -> Stressor:
    return edits.new_stressor(project, name, category=guess_category(name))


def import_curve(
    project: Project, curves: tuple[PublishedCurve, ...], choices: Choices
) -> Imported:
    """A file's one curve, for the stressor that it names."""
    report, published = ImportReport(), curves[0]
    file = published.file
    if len(curves) > 1:
        raise InputError(
            f"{file}: This is a library of {len(curves):,} curves. Choose among them in the "
            "window, under Add stressor, or save one curve in a file of its own."
        )
    top = highest(published)
    chosen = choices.curve_scale if choices.curve_scale and top <= choices.curve_scale else None
    fitted = fit(published, CurveChoices(chosen, shares=False))
    if fitted.curve and fitted.need:
        report.warnings.append(f"{file}: {fitted.need} They are read as what is left.")
        fitted = fit(published, CurveChoices(chosen, turned=False, shares=False))
    if fitted.answers.full is None and not published.fault:
        if top > 100:
            raise InputError(f"{fitted.need} Open the file under Add stressor to say it.")
        raise UnknownScale(
            f"{file}: {fitted.need} If it is 1, 5 or 100, choose it in the import preview, or with "
            "--curve-scale. Otherwise open the file under Add stressor."
        )
    if fitted.need:
        raise InputError(fitted.need)
    name = proposed_name(published)
    old = Names((s.name, s) for s in project.stressors).get(name)
    stressor = old or new_stressor(project, name)
    changed = adopted(published, fitted, stressor)
    if stressor.curves not in ((), changed.curves):
        report.warnings.append(
            f"{file}: This curve replaces that of {stressor.name}, which is kept under Views."
        )
    remarks = filter(None, [*fitted.cautions, units_change(fitted, stressor)[1]])
    report.warnings.extend(f"{file}: {remark}" for remark in remarks)
    report.doubtful_scale = top <= 5
    report.read.append(f"{file}: One curve, for {stressor.name}.")
    if fitted.answers.full != 100:
        report.notes.append(f"{file}: A response of {fitted.answers.full:g} is read as 100 %.")
    return Imported(edits.put_stressor(project, changed), report)
