#!/usr/bin/env bash
# usage: .ci/sysroot.sh FOLDER
#
# Unpacks Debian's arm64 packages of our dependencies into FOLDER, and writes there aarch64.ini, the
# cross file for Meson. apt takes them from the machine's own sources but keeps its lists in FOLDER,
# so the machine gains neither a package nor an architecture.
set -euo pipefail

readonly packages=(libgsl-dev libgsl27 libgslcblas0 libsleef-dev libsleef3 libyaml-dev libyaml-0-2
    zlib1g-dev zlib1g libjansson-dev libjansson4 libcmocka-dev libcmocka0 librandom123-dev)

mkdir -p "${1:?usage: $0 FOLDER}"/apt/{lists/partial,packages}
root=$(realpath "$1")
[[ ! -f $root/aarch64.ini ]] || exit 0

apt_get() {
    apt-get -qq -o APT::Architecture=arm64 -o APT::Architectures=arm64 -o Acquire::Retries=3 \
        -o "Dir::State::Lists=$root/apt/lists" -o Dir::State::status=/dev/null \
        -o "Dir::Cache=$root/apt" "$@"
}

cd "$root/apt/packages"
# One source that cannot be reached need not stop a download from the others.
apt_get update || echo "$0: going on with the package lists that arrived" >&2
apt_get download "${packages[@]}"
for package in *.deb; do
    dpkg-deb --extract "$package" "$root"
done

# A link such as libz.so names its target from /.
find "$root/usr" -type l -lname '/*' | while read -r link; do
    ln -sf "$root$(readlink "$link")" "$link"
done

libraries=$root/usr/lib/aarch64-linux-gnu:$root/lib/aarch64-linux-gnu
cat >"$root/aarch64.ini" <<END
[host_machine]
system = 'linux'
cpu_family = 'aarch64'
cpu = 'aarch64'
endian = 'little'

[binaries]
c = ['ccache', 'aarch64-linux-gnu-gcc']
ar = 'aarch64-linux-gnu-ar'
strip = 'aarch64-linux-gnu-strip'
pkgconfig = 'pkg-config'
exe_wrapper = ['qemu-aarch64', '-cpu', 'cortex-a72', '-L', '/usr/aarch64-linux-gnu',
               '-E', 'LD_LIBRARY_PATH=$libraries']

[properties]
sys_root = '$root'
pkg_config_libdir = '$root/usr/lib/aarch64-linux-gnu/pkgconfig'

[built-in options]
c_args = ['-isystem', '$root/usr/include', '-isystem', '$root/usr/include/aarch64-linux-gnu']
c_link_args = ['-Wl,-rpath-link,$libraries']
END
