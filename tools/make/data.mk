SETTINGS += ENCODING SEPARATOR QUOTES SHEET HEADER FOOTER TYPES DECIMAL DATE_ORDER TIME_ZONE MAX_REJECTED
SETTINGS += IMPORTS DOWNLOAD DATA_MIRROR

# To make, AS is the assembler.
ifeq ($(origin AS),default)
AS :=
endif

.PHONY: data offer-download inspect

data: $(WHEELS) ## Download the real data sets into data/
	@tools/bin/download-data

# Before the set-up, so that nobody has to wait for the question. build/venv is not there yet.
offer-download: | prerequisites
	@python3 -m sparkbook_tools.setup.first_run ask $(OFFER)

inspect: $(RUNTIME) $(DEFAULT_DATA) ## Show how a file is read, as in FILE=my.csv or AS=taxi FILE=trips.csv
	@tools/bin/sparkbook-java sparkbook.data.cli.Commands inspect

# Wheels only: pip would run the code of a source package.
$(DEFAULT_DATA): data/packages.txt | $(VENV)
	@echo "Fetching the packaged data sets into build/data"
	@$(PYTHON) -m pip download --quiet --disable-pip-version-check --no-deps --only-binary :all: \
		--ignore-requires-python --require-hashes -r $< --dest $(@D)
	@touch $@
