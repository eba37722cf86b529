package qr

import (
	"strings"
	"testing"
)

func TestTheLinesHoldEveryModuleInsideALightMargin(t *testing.T) {
	const link = "http://192.168.100.100:65535/?secret=ABCDEFGHIJKLMNOPQRSTUVWXYZ"
	modules, lines := Modules(link), Lines(link)
	if len(modules) < 21 || len(lines) > 19 {
		t.Fatalf("%d rows take %d lines", len(modules), len(lines))
	}
	for y := range 2 * len(lines) {
		for x, block := range []rune(lines[y/2]) {
			isInside := min(x, y) >= margin && max(x, y) < margin+len(modules)
			isLight := strings.ContainsRune([]string{"█▀", "█▄"}[y%2], block)
			if isLight == (isInside && modules[y-margin][x-margin]) {
				t.Fatalf("the module at %d, %d is wrong", x, y)
			}
		}
	}
}
