SETTINGS += DATE_ORDER DECIMAL ENCODING TIME_ZONE MAX_REJECTED IMPORTS DOWNLOAD DATA_MIRROR

# To make, AS is the assembler.
ifeq ($(origin AS),default)
AS :=
endif

DEFAULT_DATA := build/data/packages/.ready

# Not the Python of build/venv, which is not there yet.
FIRST_RUN := python3 -m sparkbook_tools.setup.first_run

.PHONY: data start-download inspect

data: ## Download the real data sets into data/
	@tools/bin/download-data

# Only the commands that run lessons ask. The download goes on in the background.
start-download: | prerequisites
	@$(FIRST_RUN) $(if $(filter report lab,$(or $(MAKECMDGOALS),report)),offer,start)

inspect: $(RUNTIME) $(DEFAULT_DATA) ## Show how a file is read, as in FILE=my.csv or AS=taxi FILE=trips.csv
	@tools/bin/sparkbook-java sparkbook.data.cli.Commands inspect

# Wheels only: pip would run the code of a source package.
$(DEFAULT_DATA): data/packages.txt | $(VENV)
	@echo "Fetching the packaged data sets into build/data"
	@$(PYTHON) -m pip download --quiet --disable-pip-version-check --no-deps --only-binary :all: \
		--ignore-requires-python --require-hashes -r $< --dest $(@D)
	@touch $@
