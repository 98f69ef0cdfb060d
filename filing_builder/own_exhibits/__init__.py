"""Exhibits that the filer declares: lines, tables, narrative, outside PDFs and indexes."""
