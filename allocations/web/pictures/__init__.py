"""Pictures drawn on the server as inline SVG. Colours and type come from findings.css."""
