# The folder that holds Debian 13, Wine and Windows Python.
root=${WINE_ROOT:-${XDG_CACHE_HOME:-$HOME/.cache}/filing-builder-wine}
