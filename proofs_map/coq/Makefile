# Compiles theories/ into build/. `python -m kl_proofs.coq --check` then confirms that no proof is left open.

PROOFS := $(wildcard theories/*/*.v)
COMPILED := $(patsubst theories/%.v,build/%.vo,$(PROOFS))
REFERENCE := ../../reference/kl_reference
ENTRY_MODULES := algorithm anchored.algorithm braid.algorithm garg.reductions
PYTHON_FILES := $(wildcard $(REFERENCE)/*.py $(REFERENCE)/*/*.py ../kl_proofs/translate/*.py)
PYTHON ?= python3
COQC := coqc -q -no-glob -w -notation-overridden -Q build KL
PACKAGES := coq libcoq-mathcomp-ssreflect libcoq-mathcomp-zify

.PHONY: all clean
.DELETE_ON_ERROR:

all: $(COMPILED)

build/%.vo: theories/%.v
	@mkdir -p $(@D)
	$(COQC) -o $@ $<

build/Source/%.vo: build/Source/%.v
	$(COQC) -o $@ $<

clean:
	rm -rf build .*.cache

ifneq ($(MAKECMDGOALS),clean)
ifeq ($(shell command -v coqc),)
$(error Coq is not installed. On Debian 12 or 13: apt-get install --no-install-recommends $(PACKAGES))
endif
include build/depend.mk
endif

build/depend.mk: $(PROOFS) $(PYTHON_FILES)
	@mkdir -p build
	@echo 'From mathcomp Require Import ssreflect zify.' > build/Probe.v
	@test -f $@ || coqc -q -no-glob -w none build/Probe.v || { \
	    echo "Coq cannot load mathcomp. On Debian 12 or 13: apt-get install --no-install-recommends $(PACKAGES)"; exit 1; }
	@rm -f build/Probe.* build/.Probe.*
	@PYTHONPATH=.. $(PYTHON) -m kl_proofs.translate $(REFERENCE) build/Source $(ENTRY_MODULES)
	@coqdep -Q theories KL -Q build/Source KL.Source $(PROOFS) build/Source/*.v | sed -E 's|theories/([A-Za-z0-9/]+)\.vo|build/\1.vo|g' > $@
