"""Plans and the arithmetic on them. Decimal only: no wording, no I/O."""
