"""Quality and speed of the engine. Run `python -m benchmarks.engine --help`."""
