SEARCH_LIBRARY := build/runtime/lib/lunr.jar

# The reports embed it. Nothing that Maven builds waits for it, so a fresh clone fetches it meanwhile.
$(KERNEL): | $(SEARCH_LIBRARY)

$(SEARCH_LIBRARY): $(JARS)
	@$(MVN) dependency:copy -Dartifact=org.webjars.npm:lunr:2.3.9 -DoutputDirectory=$(@D) -Dmdep.stripVersion
	@touch $@
