//go:build linux && cgo

package main

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/patches"
)

// writeLongSetList writes night.toml, in which no two setups are alike and every factory patch has its turn.
func (u *user) writeLongSetList(entries, zones int) {
	names := patches.Names()
	var list strings.Builder
	for entry := range entries {
		var setup strings.Builder
		for zone := range zones {
			name := names[(entry*zones+zone*41)%len(names)]
			fmt.Fprintf(&setup, "[zone.z%d]\npatch = %q\ngain = %g\n", zone, name, -12-float64(entry)/100)
		}
		u.write(fmt.Sprintf("setup%d.toml", entry), setup.String())
		fmt.Fprintf(&list, "[entry.song%d]\nsound = \"setup%[1]d.toml\"\n", entry)
	}
	u.write("night.toml", list.String())
}

// peakMB adds up the most memory that the process and its audio process have had resident.
// It leaves out JACK's shared segment, over 100 MB that belong to the server and that every client maps.
func (p *process) peakMB() (sum float64) {
	for _, pid := range []int{p.cmd.Process.Pid, p.audioProcess()} {
		status, err := os.ReadFile(fmt.Sprintf("/proc/%d/status", pid))
		p.must(err)
		megabytes := func(field string) (kB float64) {
			_, rest, _ := strings.Cut(string(status), field)
			_, err := fmt.Sscan(rest, &kB)
			p.must(err)
			return kB * 1024 / 1e6
		}
		sum += megabytes("VmHWM:") - megabytes("RssShmem:")
	}
	return sum
}

// playEachEntry plays two notes on each entry, for at least one block of the take.
func (g *gig) playEachEntry(entries byte) {
	takeBytes := func() int64 {
		if info, err := os.Stat(g.take); err == nil {
			return info.Size()
		}
		return 0
	}
	for entry := range entries {
		_, err := g.keyboard.Write([]byte{midi.Program, entry})
		g.must(err)
		before := takeBytes()
		g.press(48, 67).await("the take to grow", func() bool { return takeBytes() > before })
		g.lift(48, 67)
	}
}

func TestASetListOf100SetupsStaysUnder200MB(t *testing.T) {
	const entries, zones, limitMB = 100, 8, 200
	s := newStage(t)
	s.writeLongSetList(entries, zones)
	for _, run := range []struct{ take, flags, starts string }{
		{"first.wav", "--setlist night.toml", "1 of 100"},
		{"second.wav", "--resume", "100 of 100"},
	} {
		g := s.startGig(run.take, run.flags)
		g.awaitMessage(run.starts)
		atStart := g.peakMB()
		g.playEachEntry(entries)
		g.awaitMessage("100 of 100")
		peak := g.peakMB()
		t.Logf("%s: %.0f MB at the start, and %.0f MB once every entry has been played", run.flags, atStart, peak)
		if peak > limitMB {
			t.Errorf("with %s the two processes took %.0f MB", run.flags, peak)
		}
		g.stopAndExpect()
	}
}
