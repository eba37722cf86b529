#!/bin/bash
# Run a test in a throwaway Debian guest that has a real ALSA (sequencer, PCM
# loopback, pluggable USB MIDI). Software emulation only, one core, no network.
# Nothing is installed on the host: packages are downloaded and unpacked.
#
#   run-guest.sh TEST_DIR [OUT_DIR]
#
# TEST_DIR is copied to /test, with the shared libraries its programs need, and
# `sh test.sh` (busybox ash) runs there. Its output, stdout and stderr merged,
# is printed. Files it writes under $OUT appear in OUT_DIR (default ./guest-out),
# next to console.log, the kernel's output.
#
# Exit status: that of test.sh; 124 on timeout; 125 if the guest itself failed.
#
#   GUEST_CACHE    downloads and unpacked files (default ~/.cache/run-guest)
#   GUEST_TIMEOUT  seconds allowed from boot to power-off (default 120)
#   GUEST_CPU      qemu CPU model (default max, which has AVX2 and FMA)
#   GUEST_QEMU     extra qemu arguments
#
# In the guest:
#   /dev/snd/midiC1D0  bytes written here come out of the port "VirMIDI 1-0"
#   aplaymidi -p 14:0  a file played there comes out of the port "Midi Through"
#   card 0, Loopback   play to hw:0,0 and record from hw:0,1
#   usbkbd             plug, unplug and play an emulated USB MIDI keyboard
#   aconnect amidi aplaymidi aseqdump aplay arecord
#
# Floating point is some 26 times slower there: use few voices and large buffers.
#
# Needs an amd64 Debian 12 host with package lists (apt-get update).
set -Eeuo pipefail
trap 'echo "run-guest: failed at line $LINENO" >&2; exit 125' ERR

if [ ! -f "${1:-}/test.sh" ]; then
	echo "usage: $0 TEST_DIR [OUT_DIR]   (TEST_DIR must hold test.sh)" >&2
	exit 125
fi
here=$(dirname "$(realpath "$0")")
test_dir=$(realpath "$1")
out_dir=$(realpath -m "${2:-guest-out}")
cache=$(realpath -m "${GUEST_CACHE:-$HOME/.cache/run-guest}")
pkgs=$cache/unpacked
busybox=$pkgs/bin/busybox
pkg_libs=$pkgs/usr/lib/x86_64-linux-gnu:$pkgs/lib/x86_64-linux-gnu

alsa_tools="aconnect amidi aplaymidi aseqdump aplay arecord"
boot_modules="virtio_pci 9pnet_virtio 9p snd-hrtimer snd-seq snd-seq-dummy snd-seq-midi snd-aloop snd-virmidi"
usb_modules="dummy_hcd libcomposite usb_f_midi snd-usb-audio" # loaded by usbkbd

# fetch_packages fills the cache, once.
fetch_packages() {
	[ -e "$cache/ready" ] && return
	echo "run-guest: downloading packages into $cache" >&2
	local kernel missing deb
	kernel=$(apt-cache depends linux-image-amd64 | awk '/Depends: linux-image/ {print $2}')
	# A simulated install (-s) names whatever qemu needs that the host lacks.
	missing=$(apt-get -s install --no-install-recommends qemu-system-x86 | awk '/^Inst/ {print $2}')
	rm -rf "$cache/debs" "$pkgs"
	mkdir -p "$cache/debs" "$pkgs"
	(cd "$cache/debs" && apt-get -qq download "$kernel" $missing \
		qemu-system-x86 qemu-system-common qemu-system-data seabios \
		busybox-static alsa-utils libasound2 libasound2-data)
	for deb in "$cache"/debs/*.deb; do
		nice dpkg-deb --threads-max=1 -x "$deb" "$pkgs"
	done
	nice "$busybox" depmod -b "$pkgs" "$(ls "$pkgs/lib/modules")"

	# Unpacking the kernel here spares the emulated CPU from doing it each boot.
	# Its xz stream starts at (setup_sects + 1) * 512 + payload_offset.
	local image sects offset length
	image=$(echo "$pkgs"/boot/vmlinuz-*)
	sects=$(od -An -tu1 -j $((0x1f1)) -N1 "$image")
	read -r offset length < <(od -An -tu4 -j $((0x248)) -N8 "$image")
	dd if="$image" iflag=skip_bytes,count_bytes status=none \
		skip=$(((sects + 1) * 512 + offset)) count=$((length - 4)) | xz -dc >"$cache/vmlinux"
	touch "$cache/ready"
}

# add_modules copies the named kernel modules and those they depend on.
add_modules() {
	local dir name file
	dir=lib/modules/$(ls "$pkgs/lib/modules")
	for name in "$@"; do
		for file in $(grep "/$name\.ko:" "$pkgs/$dir/modules.dep" | tr -d :); do
			install -Dm644 "$pkgs/$dir/$file" "$root/$dir/$file"
		done
	done
	"$busybox" depmod -b "$root" "${dir##*/}"
}

# add_libraries copies the shared libraries of every program under $root.
add_libraries() {
	local lib
	find "$root" -type f -perm -u+x -exec env LD_LIBRARY_PATH="$pkg_libs" ldd {} + \
		>"$work/ldd" 2>/dev/null || true # scripts and static programs make ldd fail
	if grep 'not found' "$work/ldd" >&2; then return 1; fi
	for lib in $(grep -oP '/\S+(?= \(0x)' "$work/ldd" | sort -u); do
		install -D "$lib" "$root/${lib#"$pkgs"}"
	done
}

build_initramfs() {
	local tool
	mkdir -p "$root"/{bin,dev,etc,out,proc,sys,tmp,usr/share}
	cp "$busybox" "$root/bin/"
	for tool in $alsa_tools; do cp -P "$pkgs/usr/bin/$tool" "$root/bin/"; done
	cp -r "$pkgs/usr/share/alsa" "$root/usr/share/"
	printf 'root:x:0:\naudio:x:29:\n' >"$root/etc/group" # ALSA's dmix looks up "audio"
	printf 'options snd-aloop index=0\noptions snd-virmidi index=1 midi_devs=1\n' >"$root/etc/modprobe.conf"
	cp -rL "$test_dir" "$root/test"
	add_libraries
	add_modules $boot_modules $usb_modules
	echo "$boot_modules" >"$root/etc/modules"
	install -m755 "$here/init" "$root/init"
	install -m755 "$here/usbkbd" "$root/bin/usbkbd"
	(cd "$root" && find . | "$busybox" cpio -o -H newc 2>/dev/null) >"$work/initramfs"
}

# The first serial port is the kernel's console, the second the test's output.
boot() {
	LD_LIBRARY_PATH=$pkg_libs QEMU_MODULE_DIR=$pkgs/usr/lib/x86_64-linux-gnu/qemu \
		timeout --foreground "${GUEST_TIMEOUT:-120}" nice "$pkgs/usr/bin/qemu-system-x86_64" \
		-L "$pkgs/usr/share/qemu" -L "$pkgs/usr/share/seabios" \
		-accel tcg -cpu "${GUEST_CPU:-max}" -smp 1 -m 768 \
		-nodefaults -nic none -display none -no-reboot \
		-kernel "$cache/vmlinux" -initrd "$work/initramfs" \
		-append "console=ttyS0 quiet panic=-1 mitigations=off no_timer_check cryptomgr.notests" \
		-serial "file:$out_dir/console.log" -serial stdio \
		-virtfs "local,path=$out_dir,mount_tag=out,security_model=none" \
		${GUEST_QEMU:-} </dev/null
}

mkdir -p "$cache" "$out_dir"
fetch_packages
work=$(mktemp -d "$cache/run.XXXXXX")
trap 'rm -rf "$work"' EXIT
root=$work/root
build_initramfs

rm -f "$out_dir/.status"
qemu_status=0
boot || qemu_status=$?
if [ "$qemu_status" = 124 ]; then
	echo "run-guest: timed out" >&2
	exit 124
fi
if [ ! -s "$out_dir/.status" ]; then
	echo "run-guest: the guest stopped before test.sh finished; end of console.log:" >&2
	tail -n 20 "$out_dir/console.log" >&2
	exit 125
fi
status=$(cat "$out_dir/.status")
rm "$out_dir/.status"
exit "$status"
