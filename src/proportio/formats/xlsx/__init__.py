"""Workbooks (ECMA-376), read and edited in place.

A library that loads a workbook and saves it again drops what it does not model: charts, pictures,
and the saved results of formulas. So we edit the few parts that change, and copy all the others.
"""
