#!/bin/sh
# Run a command where arm64 programs run under qemu, with the libraries that linux-arm64.sh has
# unpacked. `play` starts itself again, so the kernel must know of qemu. It is told so only inside
# a namespace of the command's own, which needs Linux 6.7.
set -eu

if [ "${1:-}" != --inside ]; then
	exec unshare --map-root-user --mount "$0" --inside "$@"
fi
shift

QEMU_LD_PREFIX=$(cd "$(dirname "$0")/../../build/cross/linux-arm64/sysroot" && pwd)
export QEMU_LD_PREFIX

formats=/proc/sys/fs/binfmt_misc
if ! mount -t binfmt_misc none $formats; then
	echo "Running arm64 programs needs Linux 6.7 or later, with binfmt_misc and user namespaces." >&2
	exit 1
fi
# A 64-bit ELF file whose machine, at byte 18, is 0xb7.
zeros='\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00'
printf '%s' ":arm64:M::\\x7fELF\\x02$zeros\\xb7\\x00:\\xff\\xff\\xff\\xff\\xff$zeros\\xff\\xff:$(command -v qemu-aarch64):" >$formats/register

# JACK lays its shared memory out differently on each architecture.
mount -t tmpfs none /dev/shm
exec "$@"
