"""The tiling benchmark. README.md gives its method."""
