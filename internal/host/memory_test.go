//go:build linux && cgo && !race

package host

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/performance"
	"github.com/sideband-synth/sideband/patches"
)

var memoryRounds = flag.Int("rounds", 100, "how many patches, and how many edits of each sort, the tests of memory try")

// peakMB returns the most memory that a process has had resident.
func peakMB(t *testing.T, pid string) float64 {
	t.Helper()
	_, rest, _ := strings.Cut(string(must(os.ReadFile("/proc/"+pid+"/status"))), "VmHWM:")
	var kB float64
	if _, err := fmt.Sscan(rest, &kB); err != nil {
		t.Fatal(err)
	}
	return kB * 1024 / 1e6
}

// childPID finds the audio process among the test's children.
func childPID(t *testing.T) string {
	t.Helper()
	for _, thread := range must(filepath.Glob("/proc/self/task/*/children")) {
		children, _ := os.ReadFile(thread)
		for pid := range strings.FieldsSeq(string(children)) {
			if line, _ := os.ReadFile("/proc/" + pid + "/cmdline"); strings.Contains(string(line), Subcommand) {
				return pid
			}
		}
	}
	t.Skip("this kernel does not list a process's children")
	return ""
}

// expectPeakUnder plays rounds of changes, and a note in each so that there is no silence to collect in.
func expectPeakUnder(t *testing.T, limitMB float64, p performance.Performance, channel int, change func(h *Host, round int)) {
	s := newStage(t, Config{Performance: p})
	child := childPID(t)
	peaks := []float64{peakMB(t, child)}
	for round := range *memoryRounds {
		change(s.Host, round)
		send(s.Host, engine.NoteOff(channel, 49), engine.NoteOn(channel, 49, 100))
		if round%4 == 3 {
			settle(t, s.Host)
		}
		if (round+1)%(*memoryRounds/4) == 0 {
			peaks = append(peaks, peakMB(t, child))
		}
	}
	status := settle(t, s.Host)
	t.Logf("the child's peak by quarters: %.0f MB; the parent's: %.0f MB; %d dropouts in %.0f s",
		peaks, peakMB(t, "self"), status.Dropouts, status.Seconds)
	if peak := peakMB(t, child); peak > limitMB {
		t.Errorf("the audio process took %.0f MB; the limit is %.0f", peak, limitMB)
	}
}

func loadBank(bank performance.Bank) performance.Performance {
	p, _, err := performance.Load(performance.Request{Bank: bank})
	return must(p, err)
}

func TestEditsOfTheDrumKitStayUnder96MB(t *testing.T) {
	p := loadBank(performance.GeneralMIDI)
	drums := p.Zones[len(p.Zones)-1]
	layers := drums.Patch.Layers()
	expectPeakUnder(t, 96, p, 10, func(h *Host, round int) {
		for _, key := range []string{"level", "transpose"} { // one is live, and the other is compiled
			p = edited(p, drums.ID, fmt.Sprintf("layer.%s.%s=%g", layers[round%len(layers)], key, 0.5+float64(round)/1e5))
			h.Update(p)
		}
	})
}

func TestPatchesTriedInTurnStayUnder64MB(t *testing.T) {
	p, names := loadBank(performance.FactoryBank), patches.Names()
	var last engine.ZoneID
	expectPeakUnder(t, 64, p, 1, func(h *Host, round int) {
		size := fmt.Sprint(float64(round) / float64(*memoryRounds))
		tried := must(must(patches.Load(names[round%len(names)])).With("reverb.size="+size, "echo.damping="+size, "rotary.width="+size))
		p, last = p.Remove(last).Add(performance.Zone{Zone: engine.Zone{Patch: tried}})
		p = p.WithHome(last)
		h.Update(p)
	})
}
