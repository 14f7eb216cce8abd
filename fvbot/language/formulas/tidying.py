"""Undoes what keyboards, word processors and good manners add to a formula."""

import re
import unicodedata

# Any formula has an equals sign, a bracket, a power or one of the calculator's money keys.
_HINT = re.compile(r"[=＝(（^＾⁰¹²³⁴⁵⁶⁷⁸⁹]|\*\*|[pPfF][vV]|[pP][mM][tT]|[ＰｐＦｆ]")

# Not NFKC, which would turn 10² into 102 and 2½ into 21⁄2.
_PLAIN = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)} | {
    ord(character): ord(plain)
    for characters, plain in {
        "−–—‐‑‒﹣": "-",
        "×·⋅∗": "*",
        "÷⁄∕": "/",
        "ˆ": "^",
        "’‘": "'",
        "、،": ",",
        "؛": ";",
        "٫。": ".",
        "٪": "%",
        "￥": "¥",
        "￡": "£",
    }.items()
    for character in characters
}
_NOISE = {"Cf": "", "Mn": "", "So": " ", "Sk": " "}  # by Unicode category: invisible characters and emoji
_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")
_EXPONENT = re.compile("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+")
_TIMES = re.compile(r"(?<=[\d)%]) ?x ?(?=[\d(.])")
_OPENING = re.compile(
    r"(?:(?:hi|hello|hey|please|pls|can you|could you|what is|what's|whats|what does|how much is"
    r"|calculate|calc|evaluate|work out|(?:compute|solve)(?= ?(?:=|[a-z]+\())|excel|formula|in excel"
    r"|(?:ti )?ba ?(?:ii|2)(?: plus|\+)?|hp[ -]?12c)\b[ ,:!]*)*[ `'\"“]*"
)
_CLOSING = re.compile(r"\b(?:please|pls|thanks|thank you|for me|in excel|give|equal)$")
_TRAILING = " .,;:!?=`'\"”"


def may_be_formula(text: str) -> bool:
    return _HINT.search(text) is not None


def tidy(text: str) -> str:
    """Lower case, plain characters and single spaces, without the words around the formula."""
    if not text.isascii():
        text = "".join(map(_plain_character, text.translate(_PLAIN)))
        text = _EXPONENT.sub(lambda match: "^" + match[0].translate(_SUPERSCRIPTS), text)
    text = _TIMES.sub("*", " ".join(text.lower().split()).replace("**", "^"))
    text = _OPENING.sub("", text, count=1)
    end = len(text.rstrip(_TRAILING))
    for _ in range(2):  # as in "for me, please"
        closing = _CLOSING.search(text, max(0, end - 12), end)
        end = len(text[: closing.start()].rstrip(_TRAILING)) if closing else end
    return text[:end]


def _plain_character(character: str) -> str:
    if character.isdecimal():
        return str(unicodedata.decimal(character))
    return character if character.isascii() else _NOISE.get(unicodedata.category(character), character)
