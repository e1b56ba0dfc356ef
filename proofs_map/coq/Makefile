# Compiles theories/ into build/. `python -m kl_proofs.coq --check` then confirms that no proof is left open.

PROOFS := $(wildcard theories/*/*.v)
COMPILED := $(patsubst theories/%.v,build/%.vo,$(PROOFS))
PACKAGES := coq libcoq-mathcomp-ssreflect libcoq-mathcomp-zify

.PHONY: all clean
.DELETE_ON_ERROR:

all: $(COMPILED)

build/%.vo: theories/%.v
	@mkdir -p $(@D)
	coqc -q -no-glob -w -notation-overridden -Q build KL -o $@ $<

clean:
	rm -rf build .*.cache

ifneq ($(MAKECMDGOALS),clean)
ifeq ($(shell command -v coqc),)
$(error Coq is not installed. On Debian 12 or 13: apt-get install --no-install-recommends $(PACKAGES))
endif
include build/depend.mk
endif

build/depend.mk: $(PROOFS)
	@mkdir -p build
	@echo 'From mathcomp Require Import ssreflect zify.' > build/Probe.v
	@coqc -q -no-glob -w none build/Probe.v || { \
	    echo "Coq cannot load mathcomp. On Debian 12 or 13: apt-get install --no-install-recommends $(PACKAGES)"; exit 1; }
	@rm -f build/Probe.* build/.Probe.*
	@coqdep -Q theories KL $^ | sed -E 's|theories/([A-Za-z0-9/]+)\.vo|build/\1.vo|g' > $@
