.PHONY: test-releases

test-releases: $(FOR_TESTS) build/releases/japicmp/.ready ## Check that each release's classes, models and taxi notebook still work
	$(PYTEST) tools/tests/releases

build/releases/japicmp/.ready: tools/tests/releases/pom.xml
	@rm -rf $(@D)
	@$(MVN) -f $< dependency:copy-dependencies
	@touch $@
