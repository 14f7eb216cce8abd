"""BA II Plus and HP 12C keys into a calculator's registers."""

import re
from dataclasses import dataclass, replace
from decimal import Decimal

from lark import Token, Transformer, UnexpectedInput

from fvbot.finance.plan import ONE, ZERO
from fvbot.finance.spreadsheet.expressions import Chain, Expression, Keys, Negated, Number
from fvbot.language.doubt import Unreadable
from fvbot.language.formulas.numerals import Numeral, quoted, with_plain_numbers
from fvbot.language.formulas.parser import number, parse_with
from fvbot.language.formulas.spelling import KEY_LABELS, spell_part

_EXAMPLE = "N=120 I/Y=6 P/Y=12 PV=-5000 PMT=0 CPT FV"
_MAIN = ("nper", "rate", "pv", "pmt", "fv")
_WORDS = re.compile(r"(?<![a-z])[a-z]+")
_VOCABULARY = re.compile(
    r"n|i|y|yr|iy|p|c|py|cy|pv|pmt|fv|(cpt|compute|comp|solve)(n|i|pv|pmt|fv)?|for|find|bgn|begin|beg|end|mode"
    r"|chs|g|f|nd|enter|set|quit|clr|clear|tvm|fin|reg|e|k"
)
_ONLY_ON_CALCULATORS = re.compile(r"[ipc]/y|i%|(?<![a-z])(?:cpt|chs|bgn)|\+[/|]-|±")
# Brackets round a key, but not round a number, where they might mean a minus sign.
_DECORATION = re.compile(r"[\[\]→]|\((?=[a-z])|(?<=[a-z])\)")
_NUMERAL = re.compile(
    r"(?P<rate>(?<![a-z])i[/%yr]* ?[=:] ?-?)?(?P<digits>\.?\d+(?:[.,']\d+| 0\d\d)*)"
    r"(?P<after> ?%| ?i[/%yr]*(?![a-z/%]| ?[=:]))?"
)
# A textbook's i = 0.06 is 6%. Below this, an unmarked I is more likely that than a calculator's percentage.
_FRACTION = Decimal("0.25")


@dataclass(frozen=True)
class _Entry:
    value: Expression
    sign_key: bool  # CHS or +/-, which only follow a number
    percent: bool

    def of(self, register: str) -> Expression:
        """I/Y is a percentage with or without the sign, and no other key can be one."""
        if self.percent and register != "rate":
            raise Unreadable(f"{KEY_LABELS[register]} can't be a percentage. Only I/Y is.")
        return self.value


@dataclass(frozen=True)
class _Press:
    register: str
    value: Expression | None = None
    asked: bool = False
    shifted: bool = False


def read_keys(text: str) -> Keys | None:
    if not all(_VOCABULARY.fullmatch(match[0]) for match in _WORDS.finditer(text)):
        return None
    certain = bool(_ONLY_ON_CALCULATORS.search(text))
    try:
        keys = _read(text)
    except Unreadable:
        if certain:
            raise
        return None
    return keys if certain or not _is_textbook(text, keys) else None


def _is_textbook(text: str, keys: Keys) -> bool:
    """Whether these are the givens of a problem, with no signs, which the English grammar reads."""
    if any(isinstance(amount, Negated) for amount in (keys.pv, keys.pmt, keys.fv)):
        return False
    if keys.rate is None or keys.nper is None or re.search("[%$€£₹¥]|find", text):
        return True
    return isinstance(keys.rate, Number) and 0 < keys.rate.value < _FRACTION


def _read(text: str) -> Keys:
    text = _DECORATION.sub(" ", text)
    numerals = [
        Numeral(match.start("digits"), match["digits"], bool(match["rate"] or match["after"]))
        for match in _NUMERAL.finditer(text)
    ]
    text = " ".join(with_plain_numbers(text, numerals, ".").split())
    try:
        pressed: list[_Press | _Entry | Token] = parse_with(_Builder, "keys", text)
    except UnexpectedInput as error:
        rest = quoted(text[error.pos_in_stream :].upper())
        raise Unreadable(f"I can't read those keys from {rest}. Write them like {_EXAMPLE}.") from None
    modes = {"end" not in item for item in pressed if isinstance(item, Token)}
    if len(modes) > 1:
        raise Unreadable("Are the payments at the start or the end? Give BGN or END, not both.")
    return _keys(_paired([item for item in pressed if not isinstance(item, Token)]), at_start=True in modes)


def _paired(items: list[_Press | _Entry]) -> list[_Press]:
    """Gives each loose number to its key: all follow their keys (`N 120`), or all lead (`120 N`)."""

    def is_bare(item: _Press | _Entry) -> bool:
        return isinstance(item, _Press) and item.value is None and not item.asked

    loose = [item for item in items if isinstance(item, _Entry) or is_bare(item)]
    entries = [item for item in loose if isinstance(item, _Entry)]
    numbers_lead = bool(entries) and (loose[0] is entries[0] or any(entry.sign_key for entry in entries))
    presses: list[_Press] = []
    for item in reversed(items) if numbers_lead else items:
        if isinstance(item, _Press):
            presses.append(item)
        elif presses and is_bare(presses[-1]):
            presses[-1] = replace(presses[-1], value=item.of(presses[-1].register))
        else:
            raise Unreadable(
                f"Which key is {quoted(spell_part(item.value))} for? Write them like {_EXAMPLE}."
            )
    return presses


def _keys(presses: list[_Press], at_start: bool) -> Keys:
    values: dict[str, Expression] = {}
    for press in presses:
        if press.value:
            value = _by_twelve(press.value, press.register) if press.shifted else press.value
            if values.setdefault(press.register, value) != value:
                raise Unreadable(f"{KEY_LABELS[press.register]} has two different values. Give it once.")
    unknown = _unknown({press.register for press in presses if press.value is None}, values)
    for register in ("nper", "rate"):
        if register not in (*values, unknown):
            raise Unreadable(
                f"{KEY_LABELS[register]} is missing. Send all the keys together, like {_EXAMPLE}."
            )
    if not any(amount in values and amount != unknown for amount in ("pv", "pmt", "fv")):
        raise Unreadable(f"There is no amount. Give PV, PMT or FV, like {_EXAMPLE}.")
    nper, rate, pv, pmt, fv = (None if name == unknown else values.get(name, Number(ZERO)) for name in _MAIN)
    payments = values.get("payments", Number(ONE))
    return Keys(nper, rate, pv, pmt, fv, payments, values.get("compounds", payments), at_start)


def _unknown(asked: set[str], values: dict[str, Expression]) -> str:
    if not asked <= set(_MAIN):
        raise Unreadable("P/Y and C/Y need a value, like P/Y=12. I can compute N, I/Y, PV, PMT or FV.")
    candidates = [name for name in _MAIN if (name in asked if asked else name not in values)]
    if len(candidates) != 1:
        labels = " or ".join(KEY_LABELS[name] for name in candidates or _MAIN)
        raise Unreadable(f"Which should I compute: {labels}? Name one after CPT, like {_EXAMPLE}.")
    # A solver's screen shows zero in the register that is still to be computed.
    if values.get(candidates[0], Number(ZERO)) != Number(ZERO):
        raise Unreadable(f"{KEY_LABELS[candidates[0]]} is both given and asked for. Leave out its value.")
    return candidates[0]


def _by_twelve(value: Expression, register: str) -> Chain:
    operands, operators = (value.operands, value.operators) if isinstance(value, Chain) else ((value,), "")
    return Chain((*operands, Number(Decimal(12))), operators + ("*" if register == "nper" else "/"))


def _register(key: str) -> str:
    if key in _MAIN:
        return key
    return {"n": "nper", "i": "rate", "p": "payments", "c": "compounds"}[key[0]]


class _Builder(Transformer[Token, object]):
    """One method for each rule of the grammar."""

    def keys(self, children: list[object]) -> list[object]:
        return children

    def assignment(self, children: tuple[Token, _Entry]) -> _Press:
        register = _register(str(children[0]))
        return _Press(register, children[1].of(register))

    def question(self, tokens: list[Token]) -> _Press:
        return _Press(_register(next(str(token) for token in tokens if token.type == "KEY")), asked=True)

    def key(self, tokens: list[Token]) -> _Press:
        return _Press(_register(str(tokens[-1])), shifted=len(tokens) > 1)

    def entry(self, children: list[Token | Expression]) -> _Entry:
        first, *rest = (child for child in children if not isinstance(child, Token))
        operators = "".join(child for child in children if isinstance(child, Token) and child in ("*", "/"))
        kinds = {child.type for child in children if isinstance(child, Token)}
        if "CHANGE_SIGN" in kinds:
            first = first.operand if isinstance(first, Negated) else Negated(first)
        return _Entry(
            Chain((first, *rest), operators) if rest else first, "CHANGE_SIGN" in kinds, "PERCENT" in kinds
        )

    def factor(self, tokens: list[Token]) -> Expression:
        found = {token.type: str(token) for token in tokens}
        value = number(found["NUMBER"], found.get("CURRENCY") or found.get("UNIT", ""))
        return Negated(value) if "MINUS" in found else value
