# Every target installs what it needs. By default that is passagemath, in .venv.
# To use your own Sage instead, pass SAGE=sage; its extra tools then go to .tools.

PYTHON ?= python3
SHAPE ?= 2.1.

ifdef SAGE
RUN = PYTHONPATH="$(CURDIR):$(CURDIR)/.tools" $(SAGE) -python
needs = .tools/installed-tqdm $(if $(filter test,$(1)),.tools/installed-pytest .tools/installed-hypothesis)
else
RUN = .venv/bin/python
needs = $(addprefix .venv/installed-,passagemath $(1))
endif

.PHONY: run test lint doc notebooks bench clean

# The shell reads these from the environment, so that no shape is taken for a command.
override SHAPE := $(value SHAPE)
override ELEMENT := $(value ELEMENT)
export SHAPE ELEMENT

run: $(call needs)
	@$(RUN) -m sage_specht $(OPTIONS) -- "$$SHAPE" $${ELEMENT:+"$$ELEMENT"}

test: $(call needs,test plot chevie)
	$(RUN) -m pytest $(OPTIONS) </dev/null

doc: $(call needs,doc)
	$(RUN) -m sphinx -q -W --keep-going -E -b html doc build/html

# Only a full Sage has a Sage kernel for Jupyter.
notebooks: $(if $(SAGE),$(call needs))
	$(if $(SAGE),,$(error the notebooks need a full Sage: make notebooks SAGE=sage))
	$(RUN) doc/notebooks/render.py build/notebooks </dev/null

bench: $(call needs,chevie)
	$(RUN) benchmarks/run.py $(OPTIONS)

lint: .venv/installed-lint
	.venv/bin/ruff check .
	.venv/bin/ruff format --check .
	.venv/bin/mypy

clean:
	rm -rf .venv .tools build dist *.egg-info

.venv/bin/python:
	$(PYTHON) -m venv .venv

.venv/installed-%: setup.py | .venv/bin/python
	.venv/bin/python -m pip install --quiet --editable ".[$*]"
	@touch $@

# A full Sage has plotting, Sphinx and Jupyter already.
.tools/installed-%:
	$(SAGE) -python -m pip install --quiet --upgrade --target .tools $*
	@touch $@
