# Translates the reference, and compiles it and theories/ into build/.
# `python -m kl_proofs.coq --check` then confirms that no proof is left open.

PROOFS := $(wildcard theories/*/*.v)
COMPILED := $(patsubst theories/%.v,build/%.vo,$(PROOFS))
REFERENCE := ../../reference/kl_reference
PYTHON_FILES := $(wildcard $(REFERENCE)/*.py $(REFERENCE)/*/*.py ../kl_proofs/translate/*.py ../kl_proofs/coq/*.py)
PYTHON ?= python3
# The order of the goals that `rewrite` leaves. Since 2.6, mathcomp no longer sets it.
GOAL_ORDER := -rfrom mathcomp ssreflect -set SsrOldRewriteGoalsOrder
COQC := coqc -q -no-glob -w -notation-overridden $(GOAL_ORDER) -Q build KL
PACKAGES := coq libcoq-mathcomp-ssreflect libcoq-mathcomp-zify

define ADVICE

The proof above no longer holds. If you changed what reference/kl_reference does, that is the cause:
Coq reads that code, as translated in proofs_map/coq/build/Source. Undo the change, or mend the proof at
the line that the error names. docs/subset.md says how, under "Mending a proof".
endef
export ADVICE

.PHONY: all clean
.DELETE_ON_ERROR:

all: $(COMPILED)

build/%.vo: theories/%.v
	@mkdir -p $(@D)
	@echo coqc $<
	@$(COQC) -o $@ $< || { echo "$$ADVICE" >&2; exit 1; }

build/Source/%.vo: build/Source/%.v
	@echo coqc $<
	@$(COQC) -o $@ $< || { echo "$$ADVICE" >&2; exit 1; }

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
	@PYTHONPATH=.. $(PYTHON) -m kl_proofs.coq.generated build/Source
	@coqdep -Q theories KL -Q build/Source KL.Source $(PROOFS) build/Source/*.v | sed -E 's|theories/([A-Za-z0-9/]+)\.vo|build/\1.vo|g' > $@
