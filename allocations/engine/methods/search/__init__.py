"""Searches that improve an allocation under any rules."""
