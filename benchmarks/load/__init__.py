"""The site under load, on loopback. Run `python -m benchmarks.load --help`."""
