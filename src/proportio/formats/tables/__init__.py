"""Rows and columns, from delimited text, workbooks and DataFrames."""
