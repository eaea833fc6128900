"""One backup format for SQLite and PostgreSQL, and so also the way from one to the other."""
