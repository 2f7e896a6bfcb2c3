# What `.ci/run` and its Windows stage share.
step() { printf '\n== %s (at %d s)\n' "$1" "$SECONDS"; }
version() { .venv/bin/python -c 'import joe_desktop; print(joe_desktop.__version__)'; }
