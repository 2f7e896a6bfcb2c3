"""CEMPRA's workbooks."""
