# Checks every proof, audits what they assume, and builds the program exactfit-check.
# Debian 12: apt-get install make coq ocaml-nox ocaml-findlib libzarith-ocaml-dev libcoq-flocq
COQ_PATHS := -Q theories Exactfit
THEORIES := $(wildcard theories/*.v theories/checker/*.v)
PROGRAM := $(wildcard program/*.ml program/adviser/*.ml)
OCAML := ocamlfind ocamlopt -package zarith -O3 -inline 100

.PHONY: all clean
.DELETE_ON_ERROR:

all: exactfit-check build/audited

build/depend: $(THEORIES)
	mkdir -p build/proved
	coqdep $(COQ_PATHS) $^ > $@
include build/depend

theories/%.vo: theories/%.v
	coqc -q $(COQ_PATHS) $<

build/audited: audit $(THEORIES:.v=.vo)
	./audit
	touch $@

# Extract.v writes the modules in build/proved.
build/proved.cmxa: theories/Extract.vo
	cd build/proved && $(OCAML) -w -a -a $$(ocamlfind ocamldep -sort *.mli *.ml) -o ../proved.cmxa

exactfit-check: build/proved.cmxa $(PROGRAM)
	rm -rf build/program && mkdir build/program && cp $(PROGRAM) build/program
	cd build/program && $(OCAML) -w +a-4-40-41-42-44-45-70 -warn-error +a -I ../proved -linkpkg ../proved.cmxa \
		$$(ocamlfind ocamldep -sort *.ml) -o ../../$@

clean:
	rm -rf build exactfit-check .*.cache $(foreach folder,theories theories/checker,$(folder)/*.vo* $(folder)/*.glob $(folder)/.*.aux)
