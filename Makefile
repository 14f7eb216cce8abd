PYTHON ?= python3
BIN := .venv/bin
READY := .venv/ready

.PHONY: run test lint benchmark readme pins

# Telegram when TELEGRAM_BOT_TOKEN is set, the terminal when it is not.
run: $(READY)
	@if [ -n "$$TELEGRAM_BOT_TOKEN" ]; then exec $(BIN)/fvbot run; else exec $(BIN)/fvbot chat; fi

test: $(READY)-dev
	$(BIN)/pytest

lint: $(READY)-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy --strict
	$(BIN)/lint-imports

benchmark: $(READY)
	$(BIN)/python -m benchmarks.speed

# Rewrites the README's conversation and chart from the bot's real replies.
readme: $(READY)
	$(BIN)/python docs/generate.py

# Regenerates the pinned versions from pyproject.toml. PINS=--upgrade moves them forward.
COMPILE := $(BIN)/pip-compile --quiet --strip-extras --no-header --no-emit-index-url --no-emit-trusted-host \
	--no-emit-options $(PINS)
pins: $(READY)
	$(BIN)/pip install --quiet pip-tools
	$(COMPILE) --output-file requirements.txt pyproject.toml
	$(COMPILE) --extra dev --constraint requirements.txt --output-file requirements-dev.txt pyproject.toml

INSTALL := $(BIN)/pip install --quiet --disable-pip-version-check

$(READY): pyproject.toml requirements.txt
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit("fvbot needs Python 3.11 or newer. Name one, as in: make PYTHON=python3.12")'
	@echo "Installing fvbot in .venv; this takes a minute the first time." >&2
	@$(PYTHON) -m venv .venv
	@$(INSTALL) --requirement requirements.txt --editable . >&2 </dev/null
	@touch $@

$(READY)-dev: $(READY) requirements-dev.txt
	@$(INSTALL) --requirement requirements-dev.txt >&2 </dev/null
	@touch $@
