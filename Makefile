# `make help` lists the commands and settings.
.DEFAULT_GOAL := report
.DELETE_ON_ERROR:
ifndef SIDE_BY_SIDE
.NOTPARALLEL:
endif
MAKEFLAGS += --no-builtin-rules --no-print-directory

SETTINGS := NB PARAMS OUT DATA TAXI FOOD HVAC BIKE HOUSING ADMISSIONS IRIS LIBSVM CARS DIGITS MODELS MASTER AS FILE
SETTINGS += KEEP DROP TIME TIMEOUT JOBS TABLE_ROWS TABLE_WIDTH JAVA_OPTIONS TUNING LOG_LEVEL CLUSTER_WAIT CLUSTER_JAVA_HOME

# make expands a rule's prerequisites as it reads them, so what tools/make/*.mk share stands here.
MVN := mvn --batch-mode --quiet -Dstyle.color=never
PYTHON := build/venv/bin/python
PIP := $(PYTHON) -m pip install --quiet --disable-pip-version-check --no-compile
PYTEST := $(PYTHON) -m pytest -c tools/pyproject.toml
EMPTY_VENV := build/venv/bin/pip
VENV := build/venv/.ready
LAB := build/venv/.lab-ready
WHEELS := build/wheels/.ready
JUPYTEXT := build/jupytext/.ready
DEV_TOOLS := build/venv/.dev-ready
JARS := build/runtime/.jars-ready
DATABASE := build/runtime/lib/h2.jar
RUNTIME := build/runtime/.ready
KERNEL := build/venv/share/jupyter/kernels/ijava-spark/kernel.json
DEFAULT_DATA := build/data/packages/.ready
CLASS_ARCHIVES := build/class-archive/.ready
FOR_TESTS := setup $(DEV_TOOLS) $(JUPYTEXT) build/test-jars/sparkbook-kernel.jar
SHELL_SCRIPTS = $(shell grep -rlE '^.!/usr/bin/env bash' tools .ci)
# Only the commands that run lessons offer the download.
OFFER := $(if $(filter report lab,$(or $(MAKECMDGOALS),report)),offer)

export SPARKBOOK_HOME := $(CURDIR)
export PYTHONPATH := $(CURDIR)/tools
export PYTHONPYCACHEPREFIX := $(CURDIR)/build/pycache
# Our kernel goes before any ijava-spark that the user has installed.
export JUPYTER_PATH := $(CURDIR)/build/venv/share/jupyter

# In the environment, TIME is the format of GNU time.
ifeq ($(origin TIME),environment)
TIME :=
endif

include $(wildcard tools/make/*.mk)

# Settings travel in the environment, so that no shell ever parses a user's path.
define export_setting
ifneq ($$(value $(1)),)
export SPARKBOOK_$(1) := $$(value $(1))
endif
unexport $(1)
endef
$(foreach setting,$(SETTINGS),$(eval $(call export_setting,$(setting))))

# Under an ASCII locale, or one that is not installed, Java cannot name a file such as é.csv.
# Not before the lines above: from make 4.4, a shell call expands each setting that is still exported.
ifneq ($(filter ANSI_% Cannot,$(shell locale charmap 2>&1)),)
export LC_ALL := C.UTF-8
endif

.PHONY: report lab setup kernel first-fetch prerequisites class-archive class-archive-later clean help

report: kernel class-archive-later ## Run the notebooks and write build/reports/ (the default)
	@$(PYTHON) -m sparkbook_tools.reports.report

lab: kernel $(LAB) ## Open your own copies of the lessons in JupyterLab
	@$(PYTHON) -m sparkbook_tools.setup.class_archive meanwhile
	@$(PYTHON) -m sparkbook_tools.lab

setup: kernel $(LAB) $(WHEELS) class-archive ## Install all now, and make the archive with which kernels start faster

kernel: offer-download first-fetch $(RUNTIME) $(KERNEL) $(DEFAULT_DATA) $(CLASS_ARCHIVES)
	@$(PYTHON) -m sparkbook_tools.setup.first_run fetch $(OFFER)

# In a fresh clone, Maven and pip work side by side.
first-fetch: | prerequisites
ifeq ($(wildcard $(JARS) $(VENV)),)
	@$(MAKE) -j2 SIDE_BY_SIDE=yes --old-file=prerequisites $(RUNTIME) $(KERNEL) $(DEFAULT_DATA) \
		$(if $(filter-out report score,$(MAKECMDGOALS)),$(LAB))
endif

prerequisites:
	@tools/bin/check-prerequisites

$(JARS): pom.xml | prerequisites
	@echo "Fetching Spark, IJava and XChart"
	@rm -rf build/runtime build/class-archive
	@$(MVN) dependency:copy-dependencies@spark dependency:copy-dependencies@kernel
	@touch $@

# Lesson 11 adds it with %jars. On the kernel's class path, it would hide a user's own H2.
$(DATABASE): $(JARS)
	@$(MVN) dependency:copy -Dartifact=com.h2database:h2:2.3.232 -DoutputDirectory=$(@D) -Dmdep.stripVersion
	@touch $@

# Folders count as sources too, so that deleting a file rebuilds the JAR.
$(RUNTIME): $(JARS) $(shell find lib/*/src/main notebooks/checks) $(wildcard lib/pom.xml lib/*/pom.xml data/*.tsv) | $(DATABASE)
	@echo "Building the helper JAR"
	@$(MVN) -f lib compile
	@tools/make/pack build/runtime/lib/sparkbook.jar charts session kernel course workbooks
	@tools/make/pack build/runtime/lib/sparkbook-charts.jar charts
	@touch $@

$(EMPTY_VENV):
	@python3 -m venv build/venv

$(VENV): tools/pyproject.toml | prerequisites $(EMPTY_VENV)
	@echo "Installing nbconvert into build/venv"
	@$(PIP) --editable './tools[download,reports]'
	@touch $@

$(LAB): $(VENV)
	@echo "Installing JupyterLab and papermill into build/venv"
	@$(PIP) --editable './tools[download,reports,lab]'
	@touch $@

$(DEV_TOOLS): $(LAB)
	@echo "Installing the linters and pytest into build/venv"
	@$(PIP) --editable './tools[download,reports,lab,dev]'
	@touch $@

$(JUPYTEXT): tools/pyproject.toml | $(VENV)
	@echo "Installing jupytext into build/jupytext"
	@rm -rf $(@D)
	@$(PIP) --target $(@D) './tools[jupytext]'
	@touch $@

# What download-data and the installer run on, here and in the archive. It takes no JDK or Maven.
$(WHEELS): tools/pyproject.toml | $(EMPTY_VENV)
	@echo "Fetching the wheels of requests and pip into build/wheels"
	@rm -rf $(@D)
	@$(PYTHON) -m pip download --quiet --disable-pip-version-check --dest $(@D) './tools[download,installer]' >/dev/null
	@touch $@

# The kernel spec holds absolute paths, so a checkout that has moved registers it again.
$(KERNEL): tools/sparkbook_tools/setup/kernelspec.py $(VENV) $(shell [ ! -f $(KERNEL) ] || grep -qF "$$PWD/tools/bin" $(KERNEL) || echo prerequisites)
	@echo "Registering the ijava-spark kernel in build/venv"
	@$(PYTHON) -m sparkbook_tools.setup.kernelspec --sys-prefix

# Other JARs or another warm-up make the archives of all JDKs stale.
$(CLASS_ARCHIVES): $(JARS) tools/sparkbook_tools/setup/class_archive.py
	@rm -rf $(@D) && mkdir -p $(@D) && touch $@

# Does nothing if the JDK in use has its archive.
class-archive: $(CLASS_ARCHIVES) $(RUNTIME) $(KERNEL)
	@$(PYTHON) -m sparkbook_tools.setup.class_archive

class-archive-later: kernel
	@$(PYTHON) -m sparkbook_tools.setup.class_archive if-run-again

# By name, since a user may have put files in build/ too.
GENERATED := bench cache class-archive cluster data dist download-answer download.lock fonts-checked imports jupytext
GENERATED += lint logs maven maven-lint other-sparks pycache releases reports runtime second-jdk
GENERATED += test-jars test-reports test-warehouse venv wheels output/bike-centres.csv

clean: ## Remove what make put in build/; downloads, saved models and tables stay
	@! ls build/cluster/*/processes.json >/dev/null 2>&1 || \
		{ echo "Sparkbook: run make cluster-down first, while build/ still says what to stop." >&2; exit 2; }
	@rm -rf $(addprefix build/,$(GENERATED))
	@rmdir build/output build 2>/dev/null; [ ! -d build ] || { echo "These stay in build/, since make did not write them:"; ls -A build/; }

help: ## Show this list
	@grep -hE '^[a-z-]+:.*## ' $(MAKEFILE_LIST) | sed -E 's/:.*## /|/' | awk -F'|' '{printf "  make %-17s %s\n", $$1, $$2}'
	@echo "Settings, as in 'make NB=05-taxi-tips' (see docs/settings.md):"
	@echo "$(sort $(SETTINGS))" | fold -s -w 90 | sed 's/^/  /'
