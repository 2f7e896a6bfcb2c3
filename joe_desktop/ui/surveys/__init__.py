"""Surveys over the years: each watershed's records, series and trend."""
