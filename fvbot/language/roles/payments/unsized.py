"""Payments with no figure: adds the one that is asked for, and says which way each goes."""

from fvbot.finance.plan import MONTHLY
from fvbot.language.draft import Ask, Draft, Flow
from fvbot.language.message import Message, use
from fvbot.language.phrases import Kind, Phrase
from fvbot.language.roles.timeline import Flows


def settle(message: Message, draft: Draft, flows: Flows) -> None:
    spending = _spending_cues(message, draft, flows)
    if draft.asked is Ask.PAYMENT and all(flow.amount is not None for _, flow in flows):
        flows.append(_asked_payments(message, spending))
    _put_in_order(flows)
    if not draft.is_loan:
        _direct(message, draft, flows, spending)
        _put_in_order(flows)
    if draft.is_loan or any(flow.out for _, flow in flows) or any(lump.amount < 0 for lump in draft.lumps):
        use(*spending)


def _spending_cues(message: Message, draft: Draft, flows: Flows) -> list[Phrase]:
    """The words that say money comes out, but not those that take a percentage, as in "get 5%"."""
    if draft.target and len(flows) <= 1:
        # The payments lead up to the target, unless there is a pot to draw on.
        cues = message.free(Kind.WITHDRAW) if draft.start else []
    elif draft.asked in (Ask.PAYMENT, Ask.INPUT):
        cues = message.free(Kind.WITHDRAW, Kind.TAKE, Kind.RECEIVE, Kind.LASTS)
    else:
        cues = message.free(Kind.WITHDRAW)
    return [cue for cue in cues if not message.next(cue, Kind.PERCENT, over=(Kind.RETURN, Kind.OF))]


def _asked_payments(message: Message, spending: list[Phrase]) -> tuple[Phrase, Flow]:
    asked = next((phrase for phrase in message.phrases if phrase.label is Kind.WHAT), None)
    head = asked or (spending[0] if spending else message.phrases[-1])
    return head, Flow(frequency=MONTHLY if head.kind in (Kind.SIP, Kind.EMI) else None)


def _direct(message: Message, draft: Draft, flows: Flows, spending: list[Phrase]) -> None:
    spending_is_sized = any(flow.out and flow.amount is not None for _, flow in flows)
    for position, (head, flow) in enumerate(flows):
        if flow.amount is not None:
            continue
        if _is_paid_in(message, draft, head):
            flow.out = False
        elif spending and not spending_is_sized:
            flow.out = True
            # The payments stand where the spending is described, not where the question is.
            flows[position] = (min(head, spending[0], key=lambda phrase: phrase.index), flow)


def _is_paid_in(message: Message, draft: Draft, head: Phrase) -> bool:
    """As in "how much must I save each month?"."""
    saved = draft.asked is Ask.INPUT and message.sentence_has(head, Kind.INVEST, Kind.SAVE, Kind.ADD)
    return saved or head.kind is Kind.SIP


def _put_in_order(flows: Flows) -> None:
    flows.sort(key=lambda item: item[0].index)
