#!/bin/sh
# Runs Windows Python under Wine, in the checkout: sh tools/windows/python.sh -m pytest
# setup.sh must have been run. The mounts and every Wine process end when Python does.
set -eu
checkout=$(cd "$(dirname "$0")/../.." && pwd)
. "$checkout/tools/windows/settings.sh"

printf '%s\r\n' python312.zip . '..\site' 'Z:\project' 'import site' \
    >"$root/python/embed/python312._pth"
mkdir -p "$root/project" "$root/share"
export root checkout
exec unshare --mount --pid --fork --kill-child sh -euc '
    mount --rbind /dev "$root/dev"
    mount -t proc proc "$root/proc"
    mount -t tmpfs tmpfs "$root/tmp"
    mount --bind "$checkout" "$root/project"
    exec chroot "$root" env -i HOME=/root LANG=C.UTF-8 PATH=/usr/bin:/bin WINEDEBUG=-all \
        XDG_RUNTIME_DIR=/tmp \
        WINEDLLOVERRIDES=mscoree,mshtml= PYTHONPYCACHEPREFIX=C:/pycache CI="${CI:-}" sh -euc "$0" sh "$@"
' '
    [ -e /root/.wine/system.reg ] || { wine wineboot --init && wineserver --wait; } >/dev/null 2>&1
    # This folder stands in for a shared drive. Wine finds it locally, and uses no network.
    mkdir -p /root/.wine/dosdevices/unc/fileserver
    ln -sfn /share /root/.wine/dosdevices/unc/fileserver/filings
    cd /project
    # Python cannot start if its standard streams are files or are closed, so they are pipes.
    true | {
        status=0
        TEST_SHARE=//fileserver/filings wine /python/embed/python.exe "$@" 2>&1 || status=$?
        echo $status >/tmp/status
        wineserver --kill || true
    } | cat
    exit "$(cat /tmp/status)"
' "$@"
