"""The site and the `fairplatform` command. Importing it loads neither Django nor Celery."""
