"""The long-running processes of a site: web server, worker and scheduler."""
