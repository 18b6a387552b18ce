PYTHON ?= python3
BIN := .venv/bin
LOWEST := .venv-lowest/bin
ONE_THREAD := OMP_NUM_THREADS=1 OPENBLAS_NUM_THREADS=1

.PHONY: train test test-browser test-engines test-lowest manual freeze lint

# Learn from the Brown corpus, and show a sample of what was learned.
train: .venv/installed-demo
	$(BIN)/python -m spacy project run train projects/signatures
	$(BIN)/python -m spacy project run inspect projects/signatures

test: .venv/installed-test
	$(ONE_THREAD) $(BIN)/python -m pytest -n auto --maxprocesses 4

# Drive the report in the Chromium that is on PATH.
test-browser: .venv/installed-browser
	$(BIN)/python -m pytest -m browser tests/report

# Load the exports into a throwaway PostgreSQL server, Lucene and Hunspell, and into a throwaway
# OpenSearch node if that program is on PATH. .ci/run installs them, OpenSearch with micromamba.
test-engines: .venv/installed-test
	$(BIN)/python -m pytest -m engines tests/search tests/projects

# Train, load and run the commands on the lowest versions that pyproject.toml allows.
test-lowest: .venv-lowest/installed
	$(ONE_THREAD) $(LOWEST)/python -m pytest --disable-warnings \
		tests/cli/test_app.py tests/cli/test_train.py tests/pipeline/test_component.py \
		tests/test_releases.py

# Rewrite the outputs that the manual shows.
manual: .venv/installed-test
	REWRITE_MANUAL=1 $(ONE_THREAD) $(BIN)/python -m pytest -n auto --maxprocesses 4 tests/test_docs.py

# Add a release's fixtures to tests/releases, saved by the release itself: make freeze RELEASE=0.3
# COMMIT names the release's code. Only the files that are missing are written.
COMMIT ?= HEAD
freeze: .venv/installed-test
	$(if $(RELEASE),,$(error Name the release, as in: make freeze RELEASE=0.3))
	rm -rf build/release
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --no-deps --target build/release \
		"git+file://$(CURDIR)@$$(git rev-parse $(COMMIT))"
	for script in freeze pickles derived; do \
		PYTHONPATH="$(CURDIR)/build/release" $(ONE_THREAD) \
			$(BIN)/python tests/releases/$$script.py $(RELEASE) || exit; \
	done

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

# typer goes in once more, since spaCy may bring typer-slim, which writes over the same files.
.venv-lowest/installed: pyproject.toml
	$(PYTHON) -m venv --clear .venv-lowest
	sed -n '/^dependencies/,/^]/s/.*"\(.*\)>=\([^,"]*\).*/\1==\2/p' pyproject.toml > .venv-lowest/pins
	$(LOWEST)/pip install --quiet --disable-pip-version-check -c .venv-lowest/pins -e . pytest
	$(LOWEST)/pip install --quiet --disable-pip-version-check -c .venv-lowest/pins \
		--force-reinstall --no-deps typer
	touch $@
