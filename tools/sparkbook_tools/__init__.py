"""The little Python that Jupyter needs: the kernel spec, headless runs and reports."""
