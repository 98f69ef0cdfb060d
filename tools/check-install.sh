#!/bin/sh
# Installs from a built wheel, then from a git URL, and runs the commands outside the checkout.
set -eu
checkout=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
"${PYTHON:-python3}" -m venv venv
pip="venv/bin/python -m pip --quiet"

try_commands() {
    venv/bin/filing-builder new "$1"
    venv/bin/filing-builder build "$1" --xlsx
    venv/bin/filing-builder verify "build/$1.pdf"
    venv/bin/filing-builder diff "build/$1.pdf" "$1"
}

$pip wheel --no-deps --wheel-dir dist "$checkout"
$pip install --constraint "$checkout/constraints.txt" dist/*.whl
try_commands from-wheel
venv/bin/python "$checkout/tools/previewing.py" from-wheel

$pip uninstall --yes filing-builder
$pip install --no-deps "git+file://$checkout"
try_commands from-git
