"""The yardstick: python-telegram-bot as it comes, echoing each message and storing nothing."""

import os

from telegram.ext import Application, MessageHandler, filters


async def echo(update, _context):
    await update.message.reply_text(update.message.text)


builder = Application.builder().token(os.environ["TELEGRAM_BOT_TOKEN"]).concurrent_updates(True)
application = builder.base_url(f"{os.environ['TELEGRAM_API_URL']}/bot").build()
application.add_handler(MessageHandler(filters.TEXT, echo))
application.run_polling()
