from pathlib import Path

from tools.samples import make_samples
from tools.samples.carrier import make_carrier
from tools.samples.group import make_group

FILINGS = Path("filings")

*_, latest = bureaus = make_samples(FILINGS)
for made in (*bureaus, make_carrier(FILINGS, latest), make_group(FILINGS)):
    print(f"wrote {made}")
