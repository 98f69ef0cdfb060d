#!/bin/sh
# Installs the lowest version that is declared for each library, and builds and verifies with them.
set -eu
checkout=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
"$checkout/.venv/bin/python" "$checkout/tools/requirements.py" lowest >lowest.txt
"${PYTHON:-python3}" -m venv venv
venv/bin/python -m pip install --quiet --requirement lowest.txt "$checkout"

PATH=$work/venv/bin:$PATH
filing-builder new bureau
filing-builder new carrier --kind carrier
filing-builder build bureau carrier "$checkout"/filings/de-* --xlsx --strict >/dev/null
for packet in build/*.pdf; do
    filing-builder verify "$packet"
done
filing-builder diff build/bureau.pdf bureau
filing-builder package carrier --draft --against carrier >/dev/null
filing-builder audit build/carrier.pdf --marked audit.pdf
filing-builder tables build/carrier.pdf >/dev/null
python "$checkout/tools/previewing.py" bureau
