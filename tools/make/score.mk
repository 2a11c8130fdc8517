SETTINGS += MODEL INPUT OUTPUT OVERWRITE LABEL

.PHONY: score

score: kernel class-archive-later ## Score a file, as in MODEL=taxi-logistic INPUT=trips.csv OUTPUT=scored.csv
	@test -n "$$SPARKBOOK_INPUT" && test -n "$$SPARKBOOK_OUTPUT" || \
		{ echo "Sparkbook: make score needs INPUT and OUTPUT, and takes MODEL (default taxi-logistic)." >&2; exit 2; }
	@SPARKBOOK_MODEL="$${SPARKBOOK_MODEL:-taxi-logistic}" SPARKBOOK_PRACTICE=off \
		SPARKBOOK_NB=06-score-new-data $(PYTHON) -m sparkbook_tools.reports.report
	@echo "The predictions are in $$SPARKBOOK_OUTPUT"
