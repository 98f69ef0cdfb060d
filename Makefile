PYTHON ?= python3
BIN := .venv/bin
PIP := $(BIN)/python -m pip install --quiet --constraint constraints.txt

.PHONY: filings samples test test-windows lint mutants noise benchmark pango

filings: .venv/installed pango
	$(BIN)/filing-builder build $(wildcard filings/de-*)

samples: .venv/installed pango
	$(BIN)/filing-builder build $(wildcard filings/sample-*)

test: .venv/installed pango
	$(BIN)/python -m pytest -n auto

# It needs Debian and root. To run only some tests: make test-windows TESTS=tests/test_windows.py
test-windows: .venv/installed
	sh tools/windows/setup.sh $(BIN)/python
	sh tools/windows/python.sh -m pytest -p no:cacheprovider $(or $(TESTS),-n auto)

lint: .venv/installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

mutants: .venv/installed pango
	$(BIN)/python -m tools.mutants

noise: .venv/installed
	$(BIN)/python -m tools.noise

benchmark: .venv/installed pango
	$(PIP) --editable '.[benchmark]'
	$(BIN)/python -m tools.benchmarks

.venv/installed: pyproject.toml constraints.txt
	$(PYTHON) -m venv .venv
	$(PIP) --editable '.[dev]'
	touch $@

pango: .venv/installed
	@sh tools/install-pango.sh $(BIN)/python
