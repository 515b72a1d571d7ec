"""What the tiler asks of Python. Each module is a small program that Java starts."""
