"""Read profiles from TOML and from CEMPRA life cycles, and write them as TOML."""

import os
import tomllib
import warnings
from pathlib import Path
from typing import NamedTuple

import msgspec

from rpa_engine.species.checks import profile_from
from rpa_engine.species.life_cycle_file import life_cycle_from
from rpa_engine.species.life_cycle_rows import has_life_cycle
from rpa_engine.species.profile import Profile, ProfileError
from rpa_engine.species.text_file import read_text


class ProfileFile(NamedTuple):
    profile: Profile
    warnings: list[str]


def species_folder() -> Path:
    """Where the profiles that come with the engine are kept."""
    package = Path(__file__).parent.parent
    installed = package / "_resources" / "species"
    return installed if installed.is_dir() else package.parent / "resources" / "species"


def species_names() -> tuple[str, ...]:
    """The names of the profiles that come with the engine.

    Returns
    -------
    tuple of str
        In alphabetical order. ``load_profile`` takes any of them.

    References
    ----------
    Each profile's ``citation`` names its report.

    Examples
    --------
    >>> import rpa_engine as rpa
    >>> "silver-chub" in rpa.species_names()
    True
    """
    return tuple(sorted(path.stem for path in species_folder().glob("*.toml")))


def load_profile(name_or_path: str | os.PathLike[str]) -> Profile:
    """A species that comes with the engine, or one from a file.

    Parameters
    ----------
    name_or_path : str or path
        One of ``species_names()``, a TOML profile, or a CEMPRA life-cycle CSV.

    Returns
    -------
    Profile
        Checked. A life cycle's unused rows are among its ``assumptions``. Text that may be
        garbled gives a ``UnicodeWarning``, and a file that cannot be used a ``ProfileError``.

    References
    ----------
    docs/species-profiles.md describes both formats.

    Examples
    --------
    >>> import rpa_engine as rpa
    >>> rpa.load_profile("silver-chub").title
    'Silver Chub'
    """
    profile, _, doubts = _read(name_or_path)
    for doubt in doubts:
        warnings.warn(f"{name_or_path}: {doubt}", UnicodeWarning, stacklevel=2)
    return profile


def read_profile(name_or_path: str | os.PathLike[str]) -> ProfileFile:
    """As ``load_profile``, with all that its user should be told of the file."""
    profile, noticed, doubts = _read(name_or_path)
    return ProfileFile(profile, noticed + doubts)


def _read(name_or_path: str | os.PathLike[str]) -> tuple[Profile, list[str], list[str]]:
    path = Path(name_or_path)
    name = "-".join(str(name_or_path).lower().replace("_", " ").split())
    if not path.is_file() and name in species_names():
        name_or_path = name
    if name_or_path in species_names():
        # Our own files are UTF-8, and detecting that would slow every start.
        return parse_profile((species_folder() / f"{name_or_path}.toml").read_text("utf-8")), [], []
    if not path.exists():
        known = ", ".join(species_names())
        raise ProfileError(f"{name_or_path}: no such species or file. The species are {known}")
    try:
        text = read_text(path)
        if has_life_cycle(text.text):
            return *life_cycle_from(text.text, path.stem), []
        if path.suffix.lower() in (".csv", ".tsv"):
            raise ValueError(
                "a CEMPRA life cycle needs the columns Name and Value, with rows such as Nstage. "
                "If this is a projection matrix, make a species of it with `rpa-engine matrix`"
            )
        return parse_profile(text.text), [], text.doubts(_without_comments(text.text))
    except ValueError as error:
        raise ProfileError(f"{path}: {error}") from None


def _without_comments(text: str) -> list[str]:
    return [line.strip() for line in text.split("\n") if not line.lstrip().startswith("#")]


def parse_profile(text: str) -> Profile:
    """The profile that a TOML text describes.

    Parameters
    ----------
    text : str
        The content of a profile file.

    Returns
    -------
    Profile
        Checked. An unknown field or an impossible value raises ``ProfileError`` with its key.

    References
    ----------
    docs/species-profiles.md describes every field.

    Examples
    --------
    >>> import rpa_engine as rpa
    >>> rpa.parse_profile('''
    ... name = "minnow"
    ... title = "Minnow"
    ... census = "pre-breeding"
    ... stages = [{ name = "Grown", group = "adult", survival = 0.5, eggs = 100 }]
    ... mortality.young_survival = 0.01
    ... ''').groups
    ('egg', 'young', 'adult')
    """
    try:
        return profile_from(tomllib.loads(text))
    except tomllib.TOMLDecodeError as error:
        raise ProfileError(f"not a TOML species profile: {error}") from None


def profile_text(profile: Profile) -> str:
    """The profile as TOML.

    Parameters
    ----------
    profile : Profile
        The species.

    Returns
    -------
    str
        Text from which ``parse_profile`` makes the same profile. Defaults are left out.

    References
    ----------
    docs/species-profiles.md describes every field.

    Examples
    --------
    >>> import rpa_engine as rpa
    >>> chub = rpa.load_profile("silver-chub")
    >>> rpa.parse_profile(rpa.profile_text(chub)) == chub
    True
    """
    import tomli_w

    return tomli_w.dumps(msgspec.to_builtins(profile))


def save_profile(profile: Profile, path: str | os.PathLike[str]) -> None:
    """Write the profile as TOML.

    Parameters
    ----------
    profile : Profile
        The species.
    path : str or path
        Where to write it.

    Returns
    -------
    None
        If writing fails, a file already at ``path`` is left as it was.

    References
    ----------
    docs/species-profiles.md describes every field.

    Examples
    --------
    >>> import tempfile, rpa_engine as rpa
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     rpa.save_profile(rpa.load_profile("silver-chub"), f"{folder}/chub.toml")
    ...     rpa.load_profile(f"{folder}/chub.toml").title
    'Silver Chub'
    """
    target = Path(path)
    draft = target.with_name(f".{target.name}.{os.getpid()}.tmp")
    try:
        with draft.open("w", encoding="utf-8") as file:
            file.write(profile_text(profile))
            file.flush()
            os.fsync(file.fileno())
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)
