"""Every edit to a project. Each returns a new one; those offered here serve every topic."""

from joe_desktop.model.edits.core import (
    free_watershed_ids,
    new_stressor,
    put,
    put_stressor,
    put_watersheds,
    remove_action,
    remove_stressor,
    remove_watersheds,
    rename_watersheds,
    set_doses,
    use_species,
    with_settings,
    without,
)

__all__ = [
    "free_watershed_ids",
    "new_stressor",
    "put",
    "put_stressor",
    "put_watersheds",
    "remove_action",
    "remove_stressor",
    "remove_watersheds",
    "rename_watersheds",
    "set_doses",
    "use_species",
    "with_settings",
    "without",
]
