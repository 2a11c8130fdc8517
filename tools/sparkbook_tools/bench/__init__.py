"""`make bench`: what is timed, and against what."""
