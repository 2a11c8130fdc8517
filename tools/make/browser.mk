.PHONY: test-browser

test-browser: setup $(DEV_TOOLS) ## Drive JupyterLab and open the reports in Chromium; run make first
	$(PYTHON) -m pytest tools/tests -m browser
