"""Read and write profiles as TOML."""

import os
import tomllib
from pathlib import Path

import msgspec

from rpa_engine.species.checks import profile_from
from rpa_engine.species.profile import Profile, ProfileError
from rpa_engine.species.text_file import read_text


def species_folder() -> Path:
    """Where the profiles that come with the engine are kept."""
    package = Path(__file__).parent.parent
    installed = package / "_resources" / "species"
    return installed if installed.is_dir() else package.parent / "resources" / "species"


_species_folder = species_folder


def species_names() -> tuple[str, ...]:
    """The names of the profiles that come with the engine."""
    return tuple(sorted(path.stem for path in species_folder().glob("*.toml")))


def load_profile(name_or_path: str | os.PathLike[str]) -> Profile:
    """One of ``species_names()``, or a TOML file."""
    path = Path(name_or_path)
    name = "-".join(str(name_or_path).lower().replace("_", " ").split())
    if not path.is_file() and name in species_names():
        name_or_path = name
    if name_or_path in species_names():
        path = species_folder() / f"{name_or_path}.toml"
    if not path.exists():
        known = ", ".join(species_names())
        raise ProfileError(f"{name_or_path}: no such species or file. The species are {known}")
    try:
        return parse_profile(read_text(path))
    except ValueError as error:
        raise ProfileError(f"{path}: {error}") from None


def parse_profile(text: str) -> Profile:
    try:
        return profile_from(tomllib.loads(text))
    except tomllib.TOMLDecodeError as error:
        raise ProfileError(f"not a TOML species profile: {error}") from None


def profile_text(profile: Profile) -> str:
    import tomli_w

    return tomli_w.dumps(msgspec.to_builtins(profile))


def save_profile(profile: Profile, path: str | os.PathLike[str]) -> None:
    """Write the profile. If that fails, a file already at ``path`` is left as it was."""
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
