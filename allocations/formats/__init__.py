"""Files in and out. Nothing here needs Django; `reading.read_instance` is the way in."""
