"""Removes what is known to be no part of the sum, and applies the writer's own corrections."""

from fvbot.language.message import Message
from fvbot.language.roles.noise import biography, corrections, denials, guards, homonyms, incidentals


def clear(message: Message) -> None:
    guards.require_sure(message)
    guards.require_one_total(message)
    homonyms.after_that(message)
    message.drop(incidentals.find(message))
    corrections.make(message)
    denials.cancel(message)
    corrections.drop_own_answers(message)
    homonyms.which(message)
    homonyms.principal_and_interest(message)
    message.drop(incidentals.repeated(message))
    homonyms.everyday_verbs(message)
    homonyms.home_loans(message)
    message.drop(biography.details(message))
