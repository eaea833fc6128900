"""The audit of a run as members read it: on screen, agent by agent, and on paper."""
