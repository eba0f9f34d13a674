# shellcheck shell=bash
# What tools/run, test, lint and bench share: installing packages and building. It is sourced, keeps the working
# folder, leaves standard input and output alone, and is silent when there is nothing to do.

set -euo pipefail

root=$(dirname "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")")
cores=$(nproc)

say() { printf '%s\n' "$*" >&2; }

# Runs a command while no other of these scripts installs or builds.
exclusively() {
    mkdir -p "$root/build"
    (
        flock 9
        "$@" 9>&-
    ) 9>"$root/build/.lock" </dev/null >&2
}

# ---- Packages, by their names in Debian ----

has_header() { cc -E -x c - <<<"#include <$1>"; }

has_package() {
    case $1 in
    gcc) command -v cc ;;
    libc6-dev) has_header stdio.h ;;
    ninja-build) command -v ninja ;;
    uthash-dev) has_header uthash.h ;;
    libxml2-dev) pkg-config --exists libxml-2.0 ;;
    libxxhash-dev) pkg-config --exists libxxhash ;;
    libjansson-dev) pkg-config --exists jansson ;;
    libcunit1-dev) pkg-config --exists cunit ;;
    libcairo2-dev) pkg-config --exists cairo ;;
    fonts-dejavu-core) compgen -G '/usr/share/fonts/*/*/DejaVuSans.ttf' || fc-list -q 'DejaVu Sans' ;;
    libopenmpi-dev) pkg-config --exists ompi-c ;;
    openmpi-bin) command -v mpirun ;;
    dpkg-dev) command -v dpkg-shlibdeps ;;
    libclang-rt-dev) compgen -G "$(clang -print-runtime-dir)/libclang_rt.fuzzer*" ;;
    llvm) command -v llvm-symbolizer ;;
    locales) test -e /usr/share/i18n/locales/tr_TR ;;
    graphviz) command -v dot ;;
    node-d3) test -e /usr/share/nodejs/d3/dist/d3.min.js ;;
    node-typescript) command -v tsc ;;
    *) type -P "$1" ;;
    esac
} >/dev/null 2>&1

missing_packages() {
    local package
    for package; do has_package "$package" || echo "$package"; done
}

install_missing() {
    local missing as_root=() log=$root/build/install.log
    mapfile -t missing < <(missing_packages "$@")
    ((${#missing[@]})) && command -v apt-get >/dev/null || return 0
    if ((EUID != 0)); then
        command -v sudo >/dev/null || return 0
        as_root=(sudo)
    fi
    say "Installing ${missing[*]}"
    local apt=("${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -q -o DPkg::Lock::Timeout=300)
    "${apt[@]}" update >"$log" 2>&1 || true # one bad source need not stop the installation
    "${apt[@]}" install -y --no-install-recommends "${missing[@]}" >>"$log" 2>&1 || tail -n 20 "$log"
}

# Packages that the build can do without, and what needs each. A script may add to them before provide().
declare -A optional=([libcairo2-dev]='PNG heatmaps' [fonts-dejavu-core]='PNG heatmaps' [node-d3]='HTML reports'
    [graphviz]='Drawings of nets')

# Makes sure of what every build needs, and of the packages named. An optional package is tried only once.
provide() {
    local needed=(gcc libc6-dev cmake ninja-build pkg-config libxml2-dev uthash-dev libxxhash-dev libjansson-dev "$@")
    local wanted=() gave_up=$root/build/.without- missing package
    for package in "${!optional[@]}"; do [[ -e $gave_up$package ]] || wanted+=("$package"); done
    [[ -n $(missing_packages "${needed[@]}" "${wanted[@]}") ]] || return 0
    exclusively install_missing "${needed[@]}" "${wanted[@]}"

    mapfile -t missing < <(missing_packages "${needed[@]}")
    if ((${#missing[@]})); then
        say "error: install these Debian packages, or your system's equivalents, and try again: ${missing[*]}"
        exit 2
    fi
    for package in $(missing_packages "${wanted[@]}"); do
        say "${optional[$package]} need the Debian package $package, or your system's equivalent"
        touch "$gave_up$package"
    done
}

# ---- Building ----

# What is found is part of the configuration, so a package that is installed later takes effect.
configure() {
    local folder=$1 options=("${@:2}") log
    if has_package libcunit1-dev; then options+=(-DBUILD_TESTING=ON); else options+=(-DBUILD_TESTING=OFF); fi
    if has_package libcairo2-dev; then options+=(-DCPNOC_CAIRO=ON); else options+=(-DCPNOC_CAIRO=OFF); fi
    has_package libopenmpi-dev || options+=(-DCPNOC_MPI=OFF)
    has_package node-d3 || options+=(-DCPNOC_D3=)
    local wanted="$root ${options[*]}" stamp=$folder/.configuration
    [[ -e $stamp && $(<"$stamp") == "$wanted" ]] && return 0
    rm -f "$stamp" "$folder/CMakeCache.txt" # which a checkout that has moved cannot use
    if ! log=$(cmake -S "$root" -B "$folder" -G Ninja "${options[@]}" 2>&1); then
        say "$log"
        return 2
    fi
    echo "$wanted" >"$stamp"
}

compile() {
    local folder=$1 target=$2 line announced='' log=$1/build.log
    cmake --build "$folder" --target "$target" --parallel "$cores" 2>&1 | while IFS= read -r line; do
        if [[ -z $announced && $line == *'Building C'* ]]; then
            announced=yes
            say "Building in $folder"
        fi
        printf '%s\n' "$line"
    done >"$log" && return 0
    grep -v '^\[[0-9]*/[0-9]*\]' "$log"
    return 2
}

# build NAME TARGET [CMAKE_OPTION...] brings a target up to date in build/NAME.
build() {
    exclusively configure "$root/build/$1" "${@:3}"
    exclusively compile "$root/build/$1" "$2"
}
