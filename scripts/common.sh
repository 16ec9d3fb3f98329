# shellcheck shell=bash disable=SC2034
# Functions that the scripts share, to install packages, find QGIS and make a temporary profile.

ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
QGIS_PACKAGES=(qgis python3-qgis python3-pyproj)
# Only the system's interpreter sees Debian's QGIS.
QGIS_PYTHON=${QGIS_PYTHON:-/usr/bin/python3}

fail() {
    printf '%s\n' "$@" >&2
    exit 1
}

as_root() {
    if [ "$(id -u)" = 0 ]; then
        "$@"
    elif command -v sudo >/dev/null; then
        sudo "$@"
    else
        fail "This step needs root, and there is no sudo. As root, run:" "  $*"
    fi
}

has_apt() { command -v apt-get >/dev/null && command -v dpkg-query >/dev/null; }

install_packages() {
    local missing=() package
    for package in "$@"; do
        dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' ||
            missing+=("$package")
    done
    [ ${#missing[@]} = 0 ] && return
    echo "About to install with apt: ${missing[*]}"
    as_root apt-get -qq update || echo "Some package lists could not be updated; trying anyway."
    as_root env DEBIAN_FRONTEND=noninteractive \
        apt-get -qq install -y --no-install-recommends "${missing[@]}"
}

# Prints the path of qgis_process. It prefers qgis_process.bin, because Debian 12's wrapper passes
# an option that its QGIS does not know.
find_qgis_process() {
    local candidate
    for candidate in "${QGIS_PROCESS:-}" qgis_process.bin qgis_process \
        /Applications/QGIS*.app/Contents/MacOS/bin/qgis_process \
        /Applications/QGIS*.app/Contents/MacOS/qgis_process \
        /c/OSGeo4W/bin/qgis_process-qgis*.bat /c/Program\ Files/QGIS*/bin/qgis_process-qgis*.bat; do
        [ -n "$candidate" ] && command -v "$candidate" && return
    done
    return 1
}

# Makes a virtual environment outside the plugin's tree, and sets VENV to its path. It sees the
# system's packages, including QGIS, unless the third argument is "alone".
# Usage: make_venv NAME REQUIREMENTS_FILE [alone]
make_venv() {
    local stamp
    stamp=$({ "$QGIS_PYTHON" -VV; cat "$2"; } | cksum | cut -d' ' -f1)
    VENV=${XDG_CACHE_HOME:-$HOME/.cache}/helmert-toolbox/$1-$stamp
    [ -e "$VENV/complete" ] && return
    echo "About to install with pip, into $VENV:"
    grep -v '^#' "$2" | sed 's/^/  /'
    if [ "${3:-}" = alone ]; then
        "$QGIS_PYTHON" -m venv --clear "$VENV"
        touch "$VENV/constraints.txt"
    else
        "$QGIS_PYTHON" -m venv --clear --system-site-packages "$VENV"
        # QGIS is built against the system's numpy and PROJ: pip must not shadow them.
        "$QGIS_PYTHON" -c 'import numpy, pyproj
print(f"numpy=={numpy.__version__}\npyproj=={pyproj.__version__}")' >"$VENV/constraints.txt"
    fi
    "$VENV/bin/python" -m pip install --quiet -c "$VENV/constraints.txt" -r "$2"
    touch "$VENV/complete"
}

# Points QGIS at a temporary profile, which is removed on exit, and sets PLUGINS.
use_throwaway_profile() {
    PROFILE=$(mktemp -d)
    trap 'rm -rf "$PROFILE"' EXIT
    PLUGINS=$PROFILE/profiles/default/python/plugins
    mkdir -p "$PLUGINS"
    mkdir -m 700 "$PROFILE/run"
    export QGIS_CUSTOM_CONFIG_PATH=$PROFILE XDG_RUNTIME_DIR=$PROFILE/run
    export QT_QPA_PLATFORM=offscreen PYTHONDONTWRITEBYTECODE=1
}
