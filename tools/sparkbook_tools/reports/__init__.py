"""`make report`: running notebooks with no browser, and their HTML reports."""
