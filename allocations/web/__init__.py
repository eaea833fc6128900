"""The pages. Views are thin: every change of state is a call to a service."""
