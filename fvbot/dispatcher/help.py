"""/start and /help. The tests send every example here, in order within its topic."""

from dataclasses import dataclass

from fvbot.dispatcher.turn import Turn, in_rows, info
from fvbot.replies.reply import Button, Line, Reply, Role


@dataclass(frozen=True)
class HelpTopic:
    title: str
    lines: tuple[Line, ...]
    needs_mentions: bool = False  # means nothing in a terminal


def _section(text: str, *examples: str) -> tuple[Line, ...]:
    return Line(text), *(Line(example, Role.EXAMPLE) for example in examples)


def _commands(**purposes: str) -> tuple[Line, ...]:
    """As plain text, so that a tap runs one where it would copy an example."""
    return tuple(Line(f"/{name}{{named}} – {purpose}") for name, purpose in purposes.items())


FIRST_EXAMPLE = "what will 5000 be worth after 10 years at 6% monthly"
STARTERS = (
    "5000 at 6% for 10 years",
    "200 a month for 30 years at 7%",
    "how long to double my money at 5%",
    "payment on a 250k loan at 6% for 30 years",
)
TOPICS = {
    "saving": HelpTopic(
        "Saving",
        (
            *_section(
                "Say what you have, or what you add:",
                FIRST_EXAMPLE,
                "10k plus 200 a month at 7% for 20 years",
            ),
            *_section(
                "Or ask for any other piece:",
                "how much a month to reach 50k in 8 years at 5%",
                "how long for 10k to grow to 25k at 6%",
                "what rate turns 5000 into 8000 in 6 years",
            ),
        ),
    ),
    "life": HelpTopic(
        "Real life",
        (
            *_section(
                "Inflation, fees and tax:",
                "10k at 7% for 30 years with 3% inflation",
                "100k at 7% for 30 years with a 1% fee",
                "20k at 5% for 10 years, 20% tax on the interest each year",
            ),
            *_section(
                "Ages, uneven saving and spending:",
                "I'm 30 and save 400 a month at 6%. What will I have at 65?",
                "100 a month for 2 years, then 250 a month for 8 years, at 5%",
                "how long will 500k last at 4% if I withdraw 3000 a month",
            ),
        ),
    ),
    "loans": HelpTopic(
        "Loans",
        _section(
            "The payment, the time, or what paying more saves:",
            "payment on a 250k mortgage at 6% for 30 years",
            "how long to pay off a 5000 credit card at 22% paying 200 a month",
            "250k mortgage at 6% for 30 years, paying 200 extra a month",
        ),
    ),
    "compare": HelpTopic(
        "Compare",
        _section(
            "I name the winner and the gap:",
            "10k for 20 years at 4% vs 7%",
            "Roth vs Traditional: 6000 a year for 30 years at 7%, 22% tax now and 12% in retirement",
        ),
    ),
    "more": HelpTopic(
        "Dig deeper",
        (
            *_section("After an answer, such as", "300 a month at 6% for 15 years"),
            *_section("change one thing:", "what about 8%", "make it 20 years"),
            Line("or look inside it:"),
            *_commands(
                chart="a picture of it",
                table="year by year",
                steps="how it was worked out",
                whatif="other rates, terms and payments",
                risk="with good and bad years",
                excel="a workbook with live formulas",
            ),
        ),
    ),
    "formulas": HelpTopic(
        "Formulas",
        (
            *_section("As in a spreadsheet:", "=FV(0.06/12, 30*12, -200, 0)"),
            *_section("As on a financial calculator:", "N=120 I/Y=6 P/Y=12 PV=-5000 PMT=0 CPT FV"),
        ),
    ),
    "goals": HelpTopic(
        "Goals",
        (
            *_section("Set a goal, alone or as a group:", "/goal Trip 5000 in 18 months at 3%"),
            *_section("Add to it, or state what the account holds:", "/saved 200", "/balance 450"),
            *_commands(undo="take back your last entry", goals="see how it is going"),
            *_section(
                "Change it by setting it again, or delete it:",
                "/goal Trip 6000 in 2 years at 3%",
                "/goal delete Trip",
            ),
        ),
    ),
    "settings": HelpTopic(
        "Your data",
        (
            *_section("Save a default:", "/set compounding quarterly"),
            *_commands(settings="every default", history="reopen or delete an answer", privacy="what I keep"),
            Line("In our private chat, /export sends you all of it and /forget erases it."),
        ),
    ),
    "groups": HelpTopic(
        "In groups",
        (
            *_section("Add me to a group. I speak only when asked:", "/fv{bot} 5000 at 6% for 10 years"),
            Line("Anyone can reply to an answer with “what about 20 years” to get their own version."),
            Line("Goals there are shared, and admins set the defaults."),
        ),
        needs_mentions=True,
    ),
    "inline": HelpTopic(
        "In any chat",
        (
            *_section("Type this in any chat, and tap the answer to send it:", "{bot} 10k 7% 30y"),
            Line("With nothing after my name you get your recent questions. Nothing you type there is kept."),
        ),
        needs_mentions=True,
    ),
}


def start(turn: Turn, argument: str) -> Reply:
    """A link may name a help topic to begin with."""
    if argument in TOPICS:
        return show(turn, argument)
    return info(
        Line("Ask me about money over time", Role.HEADLINE),
        Line("Savings, loans and goals, in plain English. I show what I understood, and ask if I am unsure."),
        Line(f"Try one of these, or see {turn.command('help')}."),
        buttons=[[Button(example, example)] for example in STARTERS],
    )


def show(turn: Turn, argument: str) -> Reply:
    topics = {name: topic for name, topic in TOPICS.items() if turn.chat.bot or not topic.needs_mentions}
    if topic := topics.get(argument.lower()):
        lines = [Line(topic.title, Role.HEADLINE), *(_for_chat(turn, line) for line in topic.lines)]
        return info(*lines, buttons=[[Button("‹ All topics", "/help", in_place=True)]])
    buttons = [Button(topic.title, f"/help {name}", in_place=True) for name, topic in topics.items()]
    return info(
        Line("Ask in your own words", Role.HEADLINE),
        _for_chat(turn, Line(FIRST_EXAMPLE, Role.EXAMPLE)),
        Line("Then change anything: “what about 8%”. Pick a topic for more."),
        buttons=in_rows(buttons, 2),
    )


def _for_chat(turn: Turn, line: Line) -> Line:
    text = (line if "{bot}" in line.text else turn.as_typed(line)).text
    return Line(
        text.replace("{named}", turn.command("")[1:]).replace("{bot}", turn.chat.bot or ""), line.role
    )
