"""Bytes and text: files, pipes, compression and encodings."""
