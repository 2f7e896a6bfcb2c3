"""A species as data: the profile, its files, checks, editing and sketches."""
