"""proportio inside other libraries."""
