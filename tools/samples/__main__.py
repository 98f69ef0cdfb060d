from pathlib import Path

from tools.samples import make_samples

for made in make_samples(Path("filings")):
    print(f"wrote {made}")
