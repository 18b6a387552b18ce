PYTHON ?= python3
BIN := .venv/bin

.PHONY: train test test-browser lint

# Learn from the Brown corpus, and show a sample of what was learned.
train: .venv/installed-demo
	$(BIN)/python -m spacy project run train projects/signatures
	$(BIN)/python -m spacy project run inspect projects/signatures

test: .venv/installed-test
	OMP_NUM_THREADS=1 OPENBLAS_NUM_THREADS=1 $(BIN)/python -m pytest -n auto --maxprocesses 4

# Drive the report in the Chromium that is on PATH.
test-browser: .venv/installed-browser
	$(BIN)/python -m pytest -m browser tests/report

lint: .venv/installed-test
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

# One stamp for each extra, so that a change to pyproject.toml installs it again.
.venv/installed-%: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --disable-pip-version-check --editable ".[$*]"
	touch $@

$(BIN)/pip:
	$(PYTHON) -m venv .venv
