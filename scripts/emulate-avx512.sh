#!/bin/bash
# Runs the kernels' tests on a Skylake server emulated by Bochs, for a machine
# that has no AVX-512 of its own. It takes about a minute, and needs Debian.
set -euo pipefail
cd "$(dirname "$0")/.."
scripts/setup.sh emulator

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
mkdir -p "$work"/{packages,root/dev,cd}
CGO_ENABLED=0 go test -c -o "$work/root/kernel.test" ./internal/base/kernel

cd "$work"
linux=$(apt-cache depends linux-image-cloud-amd64 | awk '/Depends: linux-image/ {print $2}')
apt-get -qq download "$linux" busybox-static 2>/dev/null
for package in ./*.deb; do dpkg-deb -x "$package" packages; done
cp packages/bin/busybox root
cat >root/init <<'INIT'
#!/busybox sh
/kernel.test -test.v
/busybox sleep 1
/busybox poweroff -f
INIT
chmod +x root/init
(cd root && find . | ./busybox cpio -o -H newc 2>/dev/null) >cd/initrd

cp packages/boot/vmlinuz-* cd/linux
cp /usr/lib/ISOLINUX/isolinux.bin /usr/lib/syslinux/modules/bios/ldlinux.c32 cd
# Bochs misreports the size of the compacted XSAVE area, which would make Linux turn AVX off.
echo 'default linux initrd=initrd console=ttyS0 quiet mitigations=off cryptomgr.notests clearcpuid=xsaves,xsavec' >cd/isolinux.cfg
genisoimage -quiet -o cd.iso -b isolinux.bin -no-emul-boot -boot-load-size 4 -boot-info-table cd

cat >bochsrc <<'BOCHS'
cpu: model=corei7_skylake_x, ips=200000000
megs: 256
romimage: file=/usr/share/bochs/BIOS-bochs-latest
vgaromimage: file=/usr/share/vgabios/vgabios.bin
display_library: term
sound: driver=dummy
speaker: enabled=0
ata0-master: type=cdrom, path=cd.iso, status=inserted
boot: cdrom
com1: enabled=1, mode=file, dev=console
panic: action=fatal
log: bochs.log
BOCHS
# Debian's Bochs starts in its debugger, and wants a terminal.
printf 'continue\nquit\n' >debugger
TERM=vt100 timeout 900 script -qc 'bochs -q -f bochsrc -rc debugger' screen </dev/null >/dev/null || true

grep -a -- '--- \|_test.go\|^PASS\|^FAIL\|SIG' console || tail console bochs.log screen
grep -aq -- '--- PASS: .*/avx512/' console && grep -aq '^PASS' console
