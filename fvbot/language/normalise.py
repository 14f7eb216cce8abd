"""Makes text as it is typed or pasted the same as clean text."""

import re
import unicodedata

from fvbot.language import tables

_LOOKALIKES = str.maketrans(
    {
        **dict.fromkeys("’‘`´ʼ′", "'"),
        **dict.fromkeys("−‐‑‒﹣–—―", "-"),
        **dict.fromkeys("\r\v\f\x85\u2028\u2029", "\n"),
        **dict.fromkeys('"“”„«»_\\', " "),
        **dict.fromkeys("٫。", "."),
        **dict.fromkeys("٬،、", ","),
        "٪": "%",
        "؟": "?",
        "⁄": "/",
        "×": "x",
        "➡": "→",
    }
)
# Compatibility forms would otherwise run these into the digit before them: 7½ to 71/2, 10² to 102.
_VULGAR = re.compile("[¼-¾⅐-⅞]")
_RAISED = re.compile("[⁰¹²³⁴-⁹]+")
# As in "p.a.".
_DOTTED = re.compile(r"(?<![a-z])(?:[a-z]\.){1,3}[a-z](?![a-z])\.?")
# As in Turkish: %38.
_PERCENT_FIRST = re.compile(r"(?<![\w.])(?<!\d )%(\d+(?:[.,]\d+)?)(?![\d%])")
# The answers offered with a multiple-choice question, at its end.
_OPTION = r"\s\(?LETTER[.)] ?[^\d\n]{0,5}\d[\d.,]{0,15} ?[%a-z]{0,6}\s{0,2}"
_ANSWER_OPTIONS = re.compile(
    "".join(_OPTION.replace("LETTER", letter) for letter in "abc")
    + f"(?:{_OPTION.replace('LETTER', '[de]')}){{0,2}}$"
)
# Bold and italic marks, links and mentions.
_MARKUP = re.compile(r"\*{2,}|\*(?=\S)([^*\n]{1,60})(?<=\S)\*|https?://\S+|(?<!\w)@[a-z]\w{3,}")
# As pasted from a terminal.
_COLOUR_CODES = re.compile(r"\x1b\[[\d;]*m")
_BLANKS = re.compile(r"[^\S\n]+|[\x00-\x08\x0e-\x1f\x7f]+")
_LIST_MARKER = re.compile(r"^ ?(?:[-*•>]|\(?(?:\d{1,2}|[a-h])[.)]) +(?=\S)", re.MULTILINE)


def normalise(text: str) -> str:
    text = _COLOUR_CODES.sub("", text)
    if not text.isascii():
        text = _RAISED.sub(r"^\g<0>", _VULGAR.sub(r" \g<0>", text.translate(_LOOKALIKES)))
        text = "".join(map(_plain, unicodedata.normalize("NFKC", text)))
    text = _MARKUP.sub(lambda found: found[1] or " ", text.translate(_LOOKALIKES).lower())
    text = _BLANKS.sub(" ", text)
    text = _PERCENT_FIRST.sub(r"\1%", text)
    text = _DOTTED.sub(lambda found: found[0].replace(".", "") + " ", text)
    text = _ANSWER_OPTIONS.sub("", text)
    lines = tables.spell_out([" ".join(line.split()) for line in text.split("\n") if line.strip()])
    return _LIST_MARKER.sub("", "\n".join(lines))


def _plain(character: str) -> str:
    """Any script's digit becomes ASCII, an invisible mark goes, and a picture becomes a space."""
    if character.isascii():
        return character
    category = unicodedata.category(character)
    if category == "Nd":
        return str(unicodedata.digit(character))
    if category in ("Cf", "Mn", "Me"):
        return ""
    return " " if category in ("So", "Sk", "Cs", "Co", "Cn") else character
