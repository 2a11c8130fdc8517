"""What gets a kernel ready to start, here or elsewhere."""
