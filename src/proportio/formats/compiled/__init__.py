"""The compiled file, and the cache that holds some."""
