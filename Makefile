# Each target sets up what it lacks. The README has the same steps for a machine without make.

PYTHON ?= python3
BIN := .venv/bin

.PHONY: run test test-quick lint benchmarks atlas validation image-check pictures screenshot

run: .venv/.run
	$(BIN)/kuramoto-dash $(ARGS)

test: .venv/.dev
	sh tools/install-test-programs.sh
	$(BIN)/pytest -n 2 --dist worksteal $(ARGS)

test-quick: .venv/.dev
	$(BIN)/pytest -n 2 --dist worksteal -m "not slow" $(ARGS)

lint: .venv/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	DENO_NO_UPDATE_CHECK=1 $(BIN)/deno fmt --check
	DENO_NO_UPDATE_CHECK=1 $(BIN)/deno lint
	DENO_NO_UPDATE_CHECK=1 $(BIN)/deno check --quiet assets/js
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache

benchmarks: .venv/.dev
	sh tools/install-test-programs.sh
	$(BIN)/pip install -q -c requirements.txt -e ".[bench]"
	$(BIN)/python -m benchmarks $(ARGS)

atlas: .venv/.run
	$(BIN)/kuramoto-dash atlas build --out kuramoto_dash/atlas/data

validation: .venv/.run
	$(BIN)/kuramoto-dash reproduce --full --table docs/physics/validation.md

image-check: .venv/.dev
	$(BIN)/python -m tools.check_image

pictures: screenshot
	$(BIN)/python -m tools.guide_pictures
	$(BIN)/python -m tools.class_picture
	$(BIN)/python -m tools.response_pictures
	$(BIN)/python -m tools.lesson_pictures

screenshot: .venv/.dev
	$(BIN)/python -m tools.screenshot

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "kuramoto-dash needs Python 3.11 or later. Name one with: make PYTHON=python3.12")'
	$(PYTHON) -m venv .venv

.venv/.run: pyproject.toml requirements.txt | $(BIN)/python
	@echo "Installing into .venv. This takes about a minute, once."
	$(BIN)/pip install -q --disable-pip-version-check -c requirements.txt -e .
	touch $@

.venv/.dev: pyproject.toml requirements.txt requirements-dev.txt | $(BIN)/python
	$(BIN)/pip install -q --disable-pip-version-check -c requirements.txt -c requirements-dev.txt -e ".[dev]"
	touch .venv/.run $@
