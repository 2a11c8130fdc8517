SETTINGS += MODEL INPUT OUTPUT OVERWRITE ALLOW_UNLIKE LABEL GROUP

SCORER := tools/score/score.ipynb

.PHONY: score format-scorer

score: kernel class-archive-later ## Score a file, as in MODEL=taxi-logistic INPUT=trips.csv OUTPUT=scored.csv
	@test -n "$$SPARKBOOK_INPUT" && test -n "$$SPARKBOOK_OUTPUT" || \
		{ echo "Sparkbook: make score needs INPUT and OUTPUT, and takes MODEL (default taxi-logistic)." >&2; exit 2; }
	@SPARKBOOK_NB=$(SCORER) $(PYTHON) -m sparkbook_tools.reports.report

lint: build/lint/.scorer-ready

build/lint/.scorer-ready: $(SCORER) $(wildcard tools/lint/*) $(JARS) | $(RUNTIME) $(VENV)
	$(PYTHON) -m sparkbook_tools.notebook_source check $(SCORER)
	tools/lint/lint-cells $(SCORER)
	@mkdir -p $(@D) && touch $@

format: format-scorer

format-scorer: $(VENV)
	$(PYTHON) -m sparkbook_tools.notebook_source format $(SCORER)
