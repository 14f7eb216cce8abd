"""Asks where the writer is unsure of a figure, or gives one that may be for each of several people."""

from fvbot.language.doubt import Doubt
from fvbot.language.message import Message
from fvbot.language.phrases import QUANTITIES, Kind, Phrase
from fvbot.language.roles.noise.incidentals import counted_noun
from fvbot.language.roles.retyping import apply, bare_numbers

_GIVING = (Kind.INVEST, Kind.SAVE, Kind.ADD, Kind.PAY)
_FLOWS = (Kind.PAYMENT, Kind.INSTALMENT, Kind.EMI, Kind.INVEST, Kind.WITHDRAW)


def require_sure(message: Message) -> None:
    apply(message, _hesitation, message.every(Kind.UNSURE))


def require_one_total(message: Message) -> None:
    if not message.has(Kind.EACH) or message.has(Kind.COMPARE):
        return
    for number in bare_numbers(message):
        noun = counted_noun(message, number)
        if noun and noun.kind is Kind.PEOPLE and number.number > 1:
            raise Doubt(
                f"Is that for each of the {number.text} {noun.text}, or for all? Give me the one total."
            )
    if message.has(Kind.VERSUS, Kind.OR):
        return
    for each in message.every(Kind.EACH):
        if share := _share(message, each):
            raise Doubt(f"Is that {share.text} from each of you? Give me the one total.")


def _hesitation(message: Message, cue: Phrase) -> bool:
    """As in "6 years, or maybe 8", which is a doubt and not a comparison."""
    rival = cue.says("OR_ITSELF") and message.after(cue, *QUANTITIES, reach=4)
    if (rival or message.sentence_has(cue, Kind.OR)) and not message.has(Kind.COMPARE):
        raise Doubt("Which figure is it? Send the question with one, or put “vs” between them to see both.")
    cue.kind = Kind.OR if rival else Kind.WORD
    return True


def _share(message: Message, each: Phrase) -> Phrase | None:
    """One person's sum, as in "we each save 200" and "200 apiece"."""
    amount = message.at(each, -1, Kind.AMOUNT) or message.next(each, Kind.AMOUNT, over=_GIVING)
    if not amount or _is_size_of_payments(message, amount):
        return None
    is_subject = amount.index > each.index + 1
    of_people = is_subject or message.at(each, 1, Kind.FREQUENCY) or not each.says("EACH_ITSELF")
    return amount if of_people else None


def _is_size_of_payments(message: Message, amount: Phrase) -> bool:
    """As in "payments of 200 each"."""
    return bool(message.at(amount, -1, Kind.OF) and message.before(amount, *_FLOWS, reach=2))
