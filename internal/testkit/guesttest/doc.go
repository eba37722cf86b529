// Package guesttest holds the tests that need real ALSA and a USB keyboard. They
// run the shell scripts of testdata in an emulated Debian guest, which
// scripts/guest/run-guest.sh boots, and are skipped unless SIDEBAND_GUEST=1.
package guesttest
