"""Rounds, allocation methods and audits."""
