"""Gives a notebook's parameters their values, for papermill and for `make report`.

The modules that setup/papermill_plugin.py lists are copied into the user's own Python. So they
import each other by relative names, use nothing else of ours, and run on Python 3.8.
"""
