"""Questions with a shape of their own: multiples, prices, two-way choices, and how a loan is repaid."""

from fvbot.language.roles.special import choices, inflation, multiples, repayment
from fvbot.language.roles.special.choices import is_repay_or_invest, is_roth_comparison

__all__ = ["choices", "inflation", "is_repay_or_invest", "is_roth_comparison", "multiples", "repayment"]
