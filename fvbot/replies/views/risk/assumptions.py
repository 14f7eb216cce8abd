"""How uneven the returns are taken to be: reading it, saying it and changing it."""

import re
from dataclasses import dataclass
from decimal import Decimal

from fvbot.finance.plan import Plan, Product
from fvbot.finance.simulation import Market
from fvbot.replies.reply import Button
from fvbot.replies.style import Style

# Round figures in percent, of the order that each kind of holding has shown from year to year.
_VOLATILITY = {
    Product.SAVINGS: (1, "savings"),
    Product.PRICE: (2, "prices"),
    Product.BONDS: (6, "bonds"),
    Product.ANY: (12, "a mix of shares and bonds"),
    Product.PENSION: (12, "a pension fund"),
    Product.STOCKS: (17, "shares"),
    Product.CRYPTO: (70, "crypto"),
}
_CHOICES = (5, 10, 15, 20)
_MOST_VOLATILE = 200
_NUMBER = re.compile(r"([0-9]{1,9}(?:[.,][0-9]{1,6})?)\s*(%|percent)?")
_FILLER = {"vol", "volatility", "at", "with", "as", "the", "and", "of", "a", "year", ",", "="}
USAGE = (
    f"Give a volatility from 0% to {_MOST_VOLATILE}%, and median or mean if you like: "
    "/risk 20% or /risk 10% mean."
)


@dataclass(frozen=True)
class Assumptions:
    volatility: Decimal | None = None  # None takes the usual one for the holding
    mean: bool = False

    def market(self, plan: Plan) -> Market:
        usual = Decimal(_VOLATILITY[plan.product][0]) / 100
        return Market(usual if self.volatility is None else self.volatility, self.mean)

    def explained(self, plans: list[Plan], paths: int, style: Style) -> list[str]:
        if self.volatility is None:
            usual = dict.fromkeys(_VOLATILITY[plan.product] for plan in plans)
            stated = " and ".join(f"{size}%, assumed for {holding}" for size, holding in usual)
        else:
            stated = style.percent(self.volatility)
        centre = (
            "mean, so the middle outcome falls short" if self.mean else "median, so half of years beat it"
        )
        return [
            f"Volatility, a typical year's swing, is {stated}. Tap another, or send /risk 25%.",
            f"Your rate is taken as the {centre}.",
            f"{style.number(Decimal(paths))} simulations: a model, not a forecast.",
        ]

    def volatility_buttons(self) -> tuple[Button, ...]:
        return tuple(
            Button(f"{size}%", f"/risk {size}%{' mean' if self.mean else ''}", in_place=True)
            for size in _CHOICES
            if Decimal(size) / 100 != self.volatility
        )

    def buttons(self) -> list[tuple[Button, ...]]:
        size = "" if self.volatility is None else f" {(self.volatility * 100).normalize():f}%"
        other = "median" if self.mean else "mean"
        switch = Button(f"Take the rate as the {other}", f"/risk{size} {other}", in_place=True)
        return [self.volatility_buttons(), (switch,)]


def read(argument: str) -> Assumptions | None:
    """None if anything is left unread."""
    text = argument.lower()
    numbers = _NUMBER.findall(text)
    rest = set(_NUMBER.sub(" ", text).split()) - _FILLER
    if len(numbers) > 1 or len(rest) > 1 or not rest <= {"mean", "average", "median"}:
        return None
    mean = bool(rest - {"median"})
    if not numbers:
        return Assumptions(mean=mean)
    digits, percent = numbers[0]
    size = Decimal(digits.replace(",", "."))
    volatility = size if size < 1 and not percent else size / 100
    return Assumptions(volatility, mean) if volatility * 100 <= _MOST_VOLATILE else None
