"""Every change of state, and who may make it: one function an action, for pages and API alike."""
