#!/bin/sh
# Installs Pango where that needs no password; otherwise says in one line what to install.
python=$1
has_pango() { "$python" -m filing_builder.render.layout.pango; }

has_pango 2>/dev/null && exit 0
[ "$(id -u)" = 0 ] || as_root="sudo -n"
{
    if command -v apt-get; then
        $as_root apt-get update -qq
        $as_root apt-get install -y -qq libpango-1.0-0 libpangoft2-1.0-0
        $as_root apt-get install -y -qq libharfbuzz-subset0
    elif command -v dnf; then
        $as_root dnf install -y pango
    elif command -v brew; then
        brew install pango
    fi
} >/dev/null 2>&1
has_pango
