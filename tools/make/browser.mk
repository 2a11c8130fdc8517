.PHONY: test-browser

test-browser: $(FOR_TESTS) ## Drive JupyterLab and open the reports in Chromium; run make first
	$(PYTEST) tools/tests/browser
