"""The environment variables, checked once at start."""

import hashlib
import re
from contextlib import suppress
from urllib.parse import urlsplit

from platformdirs import user_data_path
from pydantic import Field, ValidationError, field_validator
from pydantic_settings import BaseSettings, SettingsConfigDict

from fvbot.errors import CannotRun
from fvbot.storage.database import driver_url


class Settings(BaseSettings):
    model_config = SettingsConfigDict(env_ignore_empty=True, frozen=True, str_strip_whitespace=True)

    telegram_bot_token: str = Field(default="", repr=False)
    telegram_api_url: str = "https://api.telegram.org"
    database_url: str = Field(
        default_factory=lambda: f"sqlite:///{user_data_path('fvbot', appauthor=False) / 'fvbot.db'}",
        repr=False,
    )
    webhook_url: str = ""
    webhook_secret: str = Field(default="", repr=False)
    port: int | None = Field(default=None, ge=1, le=65535)
    fvbot_sends_per_second: float = Field(default=30, ge=0, allow_inf_nan=False)

    @property
    def secret(self) -> str:
        """The same in every replica, and no help in finding the token."""
        return (
            self.webhook_secret or hashlib.sha256(f"webhook:{self.telegram_bot_token}".encode()).hexdigest()
        )

    @field_validator("telegram_bot_token")
    @classmethod
    def _token(cls, value: str) -> str:
        if not re.fullmatch(r"[A-Za-z0-9_:.-]*", value):
            raise ValueError(
                "expected the token as @BotFather gave it, like 123456:ABC-DEF, and nothing else"
            )
        return value

    @field_validator("telegram_api_url", "webhook_url")
    @classmethod
    def _web_address(cls, value: str) -> str:
        with suppress(ValueError):  # its message would quote the address, which may hold a password
            parts = urlsplit(value)
            if not value or (parts.scheme in ("http", "https") and parts.hostname and parts.port != 0):
                return value
        raise ValueError("expected an address like https://HOST or http://HOST:PORT")

    @field_validator("database_url")
    @classmethod
    def _database(cls, value: str) -> str:
        driver_url(value)
        return value

    @field_validator("webhook_secret")
    @classmethod
    def _secret(cls, value: str) -> str:
        if not re.fullmatch(r"[A-Za-z0-9_-]{0,256}", value):
            raise ValueError("expected up to 256 letters, digits, _ or -")
        return value


def read_settings(*, for_telegram: bool) -> Settings:
    try:
        settings = Settings()
    except ValidationError as invalid:
        # The variable is named, but never its value, which may be a secret.
        error = invalid.errors()[0]
        reason = error["msg"].removeprefix("Value error, ")
        raise CannotRun(f"{str(error['loc'][0]).upper()}: {reason[0].lower()}{reason[1:]}") from None
    if for_telegram and not settings.telegram_bot_token:
        raise CannotRun(
            "TELEGRAM_BOT_TOKEN is not set. To get a token, send /newbot to @BotFather in Telegram. "
            "`fvbot chat` needs none."
        )
    if for_telegram and settings.webhook_url and settings.port is None:
        raise CannotRun("WEBHOOK_URL is set, so PORT must say where to listen")
    return settings
