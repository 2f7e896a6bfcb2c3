"""Tables of surveys: a row for each watershed, year and perhaps site."""
