"""What the File menu of JupyterLab and nbconvert make of a notebook."""
