"""Text, HTML and SVG from plain rows and nested labels."""
