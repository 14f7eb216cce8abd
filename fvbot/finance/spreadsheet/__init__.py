"""Spreadsheet formulas and calculator keys, worked out with Excel's signs: money paid out is negative."""
