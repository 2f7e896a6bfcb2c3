"""One future: a single ensemble gives each watershed its risk, its years and its fan."""
