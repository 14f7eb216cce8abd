"""Rates of tax, and what each is charged on."""

from fvbot.finance.plan import YEARLY, Taxed
from fvbot.language.draft import Draft
from fvbot.language.message import Message, use
from fvbot.language.phrases import Kind, Phrase

_STAGES = (Kind.NOW, Kind.RETIRE, Kind.LATER)


def label_timed_rates(message: Message) -> None:
    """As in "24% now and 15% in retirement". One percentage is always left to be the return."""
    percents = message.every(Kind.PERCENT)
    for percent in percents:
        timed = message.after(percent, *_STAGES, reach=4) or message.before(percent, *_STAGES, reach=3)
        rates = sum(other.label in (None, Kind.RATE) for other in percents)
        taxes = sum(other.label is Kind.TAX for other in percents)
        can_be_spared = rates > 1 and taxes < 2
        if percent.label is None and timed and can_be_spared:
            percent.label = Kind.TAX


def take(message: Message, draft: Draft, percent: Phrase) -> bool:
    """Whether the rate found a place. Only Roth against Traditional has room for two."""
    restated = draft.tax == percent.number and not draft.roth
    if draft.tax is None or restated:
        draft.tax, draft.taxed = percent.number, _basis(message, percent)
    elif draft.roth and draft.tax_later is None:
        draft.tax_later = percent.number
    else:
        return False
    return True


def put_now_first(message: Message, draft: Draft) -> None:
    """As in "15% in retirement and 24% now"."""
    if draft.tax is None or draft.tax_later is None:
        return
    first = next(percent for percent in message.every(Kind.PERCENT) if percent.label is Kind.TAX)
    stage = message.after(first, *_STAGES, reach=4, unless=(Kind.AND,))
    stage = stage or message.before(first, *_STAGES, reach=4)
    if stage and stage.kind is not Kind.NOW:
        draft.tax, draft.tax_later = draft.tax_later, draft.tax


def _basis(message: Message, percent: Phrase) -> Taxed | None:
    window = message.phrases[max(percent.index - 7, 0) : percent.index + 9]
    near = [phrase for phrase in window if phrase.sentence == percent.sentence]
    if yearly := percent.per or next(filter(_is_each_year, near), None):
        use(yearly)
        return Taxed.YEARLY
    ending = next((phrase for phrase in near if _is_the_end(message, phrase)), None)
    use(ending)
    on_interest = any(_is_taxed_interest(message, phrase) for phrase in near)
    if any(map(_is_the_gain, near)) or (on_interest and ending):
        return Taxed.GAIN
    if any(phrase.kind is Kind.ON_WHOLE for phrase in near) or (ending and ending.kind is Kind.WITHDRAW):
        return Taxed.WHOLE
    return Taxed.YEARLY if on_interest else None


def _is_each_year(phrase: Phrase) -> bool:
    return phrase.kind is Kind.FREQUENCY and phrase.time == YEARLY and not phrase.used


def _is_the_end(message: Message, phrase: Phrase) -> bool:
    """As in "at the end", "when I withdraw" and "at maturity"."""
    at_end = phrase.kind is Kind.AT_END and not message.at(phrase, 1, Kind.FREQUENCY)
    unclaimed = (at_end or phrase.kind is Kind.WITHDRAW) and not phrase.used
    return unclaimed or phrase.says_only("END_OF_TERM")


def _is_the_gain(phrase: Phrase) -> bool:
    return phrase.kind in (Kind.ON_GAIN, Kind.GAINS_TAX) or (phrase.kind is Kind.PROFIT and not phrase.used)


def _is_taxed_interest(message: Message, phrase: Phrase) -> bool:
    """As in "on the interest" and "interest is taxed"."""
    if phrase.kind is not Kind.INTEREST:
        return False
    return bool(message.at(phrase, -1, Kind.ON, Kind.OF) or message.next(phrase, Kind.TAX, over=(Kind.IS,)))
