"""What a message says as a whole: the product, the currency, and which kind of money it wants."""

from fvbot.language.roles.context.currencies import currency
from fvbot.language.roles.context.money import money_kind
from fvbot.language.roles.context.products import product

__all__ = ["currency", "money_kind", "product"]
