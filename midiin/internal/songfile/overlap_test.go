package songfile

import "testing"

func TestOverlappingNotesOfOneKeyEachLastUntilTheirOwnOff(t *testing.T) {
	const on, off, now, later = "\x90\x3C\x7F", "\x80\x3C\x00", "\x00", "\x60"
	for name, test := range map[string]struct{ track, want string }{
		"on, on, off, off": {now + on + later + on + later + off + later + off, "0:903C7F 0.5:903C00 0.5:903C7F 1.5:803C00 1.5"},
		"on just before off": {
			now + on + later + on + now + off + later + on + now + off + later + off,
			"0:903C7F 0.5:903C00 0.5:903C7F 1:903C00 1:903C7F 1.5:803C00 1.5",
		},
		"stacked":        {now + on + now + on + later + off + later + off, "0:903C7F 0:903C7F 1:803C00 1"},
		"an off missing": {now + on + later + on + later + off, "0:903C7F 0.5:903C7F 1:803C00 1"},
		"an off missing, then a clean note": {
			now + on + later + on + later + off + later + on + later + off,
			"0:903C7F 0.5:903C7F 1:803C00 1.5:903C7F 2:803C00 2",
		},
		"a spare off":     {now + off + now + on + later + off, "0:803C00 0:903C7F 0.5:803C00 0.5"},
		"another channel": {now + on + later + "\x91\x3C\x7F" + later + off + now + "\x81\x3C\x00", "0:903C7F 0.5:913C7F 1:803C00 1:813C00 1"},
		"all notes off between": {
			now + on + later + "\xB0\x7B\x00" + now + on + later + off + later + off,
			"0:903C7F 0.5:B07B00 0.5:903C7F 1:803C00 1.5:803C00 1.5",
		},
	} {
		if got := mustParse(t, file(test.track)).listing(); got != test.want {
			t.Errorf("%s: got %s, want %s", name, got, test.want)
		}
	}
}
