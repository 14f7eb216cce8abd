import re
from collections import defaultdict
from pathlib import Path

from fvbot.defaults import Defaults
from fvbot.language import senses, spelling
from fvbot.language.normalise import normalise
from fvbot.language.parser import parse
from fvbot.language.vocabulary import known_words, wordings
from fvbot.resources import folder


def test_no_wording_has_two_meanings():
    meanings = defaultdict(set)
    for terminal, words in wordings():
        meanings[words].add(terminal)
    assert {words: names for words, names in meanings.items() if len(names) > 1} == {}


def test_every_terminal_is_one_that_the_parser_knows():
    examples = {terminal: " ".join(words) for terminal, words in wordings()}
    for terminal, text in examples.items():
        assert parse(f"{text} 5", Defaults())[0], terminal


def test_only_the_grammars_own_words_are_respelled_to():
    lines = (folder("grammar") / "spellings.txt").read_text("utf-8").splitlines()
    assert {word for line in lines if not line.startswith("#") for word in line.split()} <= known_words()


def test_a_real_word_is_never_corrected():
    assert [spelling.respell(word) for word in ("moth", "invent", "yeras")] == [
        ("moth",),
        ("invent",),
        ("years",),
    ]


def test_a_slip_between_two_meanings_is_left_alone():
    assert spelling.respell("xillion") == ("xillion",)


def test_normalising_changes_no_digit():
    assert normalise("７½% of ٢٥٠ is 10²") == "7 1/2% of 250 is 10^2"


def test_the_senses_that_rules_name_are_exactly_those_that_the_grammar_lists():
    source = "".join(path.read_text("utf-8") for path in Path(senses.__file__).parent.rglob("*.py"))
    listed = {name for name, _ in wordings(senses.TOPICS)}
    named = set(re.findall(r'(?:says|says_only|follows|holds|_with|listed)\([^()]*"([A-Z_]+)"\)', source))
    assert named <= listed
    assert {name for name in listed if f'"{name}"' not in source} == set()
