"""Filing Builder: a compiler for workers' compensation rate filings."""
