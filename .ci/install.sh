#!/usr/bin/env bash
# usage: .ci/install.sh tarball|git BUILD_DIR [MESON_OPTION...]
#
# Installs the last commit into an empty prefix, from the tarball that `meson dist` makes in
# BUILD_DIR or from a git URL. Then it deletes the source and the build, and tests the prefix.
set -euo pipefail
cd "$(dirname "$0")/.."

readonly route=$1 build_dir=$2
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
readonly source=$scratch/source prefix=$scratch/prefix

case $route in
tarball)
    rm -rf "$build_dir/meson-dist"
    meson dist -C "$build_dir" --no-tests --allow-dirty
    mkdir "$source"
    tar -xf "$build_dir"/meson-dist/*.tar.xz -C "$source" --strip-components=1
    ;;
git)
    git clone --quiet --depth=1 "file://$PWD" "$source"
    ;;
*)
    echo "$0: the route is tarball or git, not $route" >&2
    exit 2
    ;;
esac

# At the same place in its tree as BUILD_DIR, this build has the same commands, which ccache knows.
meson setup "$source/$build_dir" "$source" --prefix="$prefix" -Dexamples=disabled "${@:3}"
meson install -C "$source/$build_dir" --quiet
rm -rf "$source"

PREFIX=$prefix PARTS='mpi fortran' tests/install/test_install.py
