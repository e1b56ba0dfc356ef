# Each target makes its own environment in .venv. Only Python 3.11+ and make are needed, and Coq for `proofs`.
PYTHON ?= python3
BIN := .venv/bin
PYTEST := $(BIN)/pytest -n auto

.PHONY: demo test test-slow test-thorough coverage lint map docs proofs reproduce install-check lowest-versions clean

demo: .venv/test.stamp
	$(BIN)/klsubgraph solve examples/towns.csv -k 16 --lambda 3 --literal

test: .venv/test.stamp
	$(PYTEST)

test-slow: .venv/dev.stamp
	$(PYTEST) -m slow

test-thorough: .venv/test.stamp
	HYPOTHESIS_PROFILE=thorough $(PYTEST)

coverage: .venv/test.stamp
	$(PYTEST) tests/reference tests/invariants tests/faults tests/garg -m 'not slow and not hypothesis' --cov

lint: .venv/dev.stamp
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy --strict
	$(BIN)/lint-imports

map: .venv/dev.stamp
	$(BIN)/python -m klsubgraph.map_update
	$(BIN)/python -m docs.api_page

docs: .venv/docs.stamp
	$(BIN)/mkdocs build --strict

proofs:
	$(MAKE) -C proofs_map/coq --jobs=$(shell nproc) PYTHON=$(PYTHON)
	$(MAKE) .venv/test.stamp
	$(BIN)/python -m kl_proofs.coq --check

# TSPLIB names a folder of TSPLIB's files. UP_TO=180 repeats every row, and not only the quick ones.
reproduce: build/reproduce/stamp
	build/reproduce/bin/python -m benchmarks.tsplib reproduce $(if $(UP_TO),--up-to "$$UP_TO") $(if $(TSPLIB),"$$TSPLIB")

build/reproduce/stamp: pyproject.toml benchmarks/constraints.txt
	$(PYTHON) -m venv build/reproduce
	build/reproduce/bin/pip install --quiet --disable-pip-version-check --constraint benchmarks/constraints.txt --editable .
	touch $@

install-check: .venv/dev.stamp
	PYTHON=$(CURDIR)/$(BIN)/python bash .ci/install-check

lowest-versions: .venv/dev.stamp
	PYTHON=$(CURDIR)/$(BIN)/python bash .ci/lowest-versions

.venv/%.stamp: pyproject.toml
	test -x $(BIN)/pip || $(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --disable-pip-version-check --editable '.[$*]'
	touch $@

clean:
	rm -rf .venv build dist .coverage .hypothesis .mypy_cache .pytest_cache .ruff_cache .import_linter_cache
	$(MAKE) -C proofs_map/coq clean
