package songfile

import (
	"fmt"
	"testing"
)

func TestTheTempoMapListsEachChangeFromTheStart(t *testing.T) {
	const smpte = 0xE760 // 25 frames a second, of 96 ticks
	for want, data := range map[string]string{
		"":               file("\x60\x90\x3C\x64"),
		"0:100 0.6:60 ":  file(tempo("\x00", 600_000)+tempo("\x30", 600_000)+tempo("\x30", 250_000), tempo("\x60", 1e6)),
		"0:120 0.5:240 ": file(tempo("\x60", 250_000)),
		"0:60 1:120 ":    head(2, 2, beat) + trk(tempo("\x00", 1e6)+"\x60\x90\x3C\x64"+end) + trk("\x60\x80\x3C\x00"+end),
		"0:60 0.04:100 ": head(0, 1, smpte) + trk(tempo("\x00", 1e6)+tempo("\x60", 600_000)+end),
	} {
		song, got := mustParse(t, data), ""
		for _, tempo := range song.Tempos {
			got += fmt.Sprintf("%g:%g ", song.seconds(tempo.Time), tempo.BPM)
		}
		if got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
