"""What a timeline is made of: payments and rates, each with the phrase that gave it."""

from fvbot.language.draft import Flow, Quote
from fvbot.language.phrases import Phrase

Flows = list[tuple[Phrase, Flow]]
Quotes = list[tuple[Phrase, Quote]]
