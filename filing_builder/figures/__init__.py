"""Figures and their formulas. A formula is stated once, on whole columns.

The same expression gives a figure's value (`Expression.evaluate`), the formula in its label
(`describe`) and the formula of any one cell (`term`), which `explain` and the workbook write out.
"""
