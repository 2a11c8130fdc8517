.PHONY: test-browser

test-browser: setup $(DEV_TOOLS) ## Drive JupyterLab and open the reports in Chromium; run make first
	$(PYTEST) tools/tests/browser
