//go:build linux && cgo && !race

package host

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"runtime/debug"
	"slices"
	"strings"
	"testing"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/performance"
	"github.com/sideband-synth/sideband/patches"
)

var memoryRounds = flag.Int("rounds", 100, "how many patches, and how many edits of each sort, the tests of memory try")

// peakMB returns the most memory that a process has had resident. It leaves out
// JACK's shared segment, over 100 MB that belong to the server and that every client maps.
func peakMB(t *testing.T, pid string) float64 {
	t.Helper()
	status := string(must(os.ReadFile("/proc/" + pid + "/status")))
	megabytes := func(field string) (kB float64) {
		_, rest, _ := strings.Cut(status, field)
		if _, err := fmt.Sscan(rest, &kB); err != nil {
			t.Fatal(err)
		}
		return kB * 1024 / 1e6
	}
	return megabytes("VmHWM:") - megabytes("RssShmem:")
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

// forgetOwnPeak keeps earlier tests out of the parent's figure. See proc_pid_clear_refs(5).
func forgetOwnPeak(t *testing.T) {
	debug.FreeOSMemory()
	if err := os.WriteFile("/proc/self/clear_refs", []byte("5"), 0); err != nil {
		t.Skip(err)
	}
}

// expectPeaksUnder plays rounds of changes, and then checks the memory of the parent and of any child.
func expectPeaksUnder(t *testing.T, limitMB float64, h *Host, play func(round int)) {
	processes := []string{"self"}
	if h.Status().Playing {
		processes = append(processes, childPID(t))
	}
	peaks := make([][]float64, len(processes))
	for round := range *memoryRounds {
		play(round)
		if round%4 == 3 {
			settle(t, h)
		}
		if (round+1)%(*memoryRounds/4) == 0 {
			for i, pid := range processes {
				peaks[i] = append(peaks[i], peakMB(t, pid))
			}
		}
	}
	status := settle(t, h)
	t.Logf("peaks by quarters, of the parent and the child: %.0f MB; %d dropouts in %.0f s", peaks, status.Dropouts, status.Seconds)
	if peak := slices.Max(slices.Concat(peaks...)); peak > limitMB {
		t.Errorf("a process took %.0f MB; the limit is %.0f", peak, limitMB)
	}
}

func loadBank(bank performance.Bank) performance.Performance {
	p, _, err := performance.Load(performance.Request{Bank: bank})
	return must(p, err)
}

// editDrums makes a live edit and a compiled one in each round. A cymbal leaves no silence to collect garbage in.
func editDrums(h *Host, p performance.Performance) func(round int) {
	drums := p.Zones[len(p.Zones)-1]
	layers := drums.Patch.Layers()
	return func(round int) {
		for _, key := range []string{"level", "transpose"} {
			p = edited(p, drums.ID, fmt.Sprintf("layer.%s.%s=%g", layers[round%len(layers)], key, 0.5+float64(round)/1e5))
			h.Update(p)
		}
		if round%8 == 0 {
			send(h, engine.NoteOn(10, 49, 100), engine.NoteOff(10, 49))
		}
	}
}

func TestEditsOfTheDrumKitStayUnder96MB(t *testing.T) {
	forgetOwnPeak(t)
	p := loadBank(performance.GeneralMIDI)
	h := newStage(t, Config{Performance: p}).Host
	expectPeaksUnder(t, 96, h, editDrums(h, p))
}

func TestEditsWithNoDeviceStayUnder96MB(t *testing.T) {
	forgetOwnPeak(t)
	p := loadBank(performance.GeneralMIDI)
	h := startSilent(t, Config{Performance: p})
	expectPeaksUnder(t, 96, h, editDrums(h, p))
}

func TestPatchesTriedInTurnStayUnder64MB(t *testing.T) {
	forgetOwnPeak(t)
	p, names := loadBank(performance.FactoryBank), patches.Names()
	h := newStage(t, Config{Performance: p}).Host
	var last engine.ZoneID
	expectPeaksUnder(t, 64, h, func(round int) {
		size := fmt.Sprint(float64(round) / float64(*memoryRounds))
		tried := must(must(patches.Load(names[round%len(names)])).With("reverb.size="+size, "echo.damping="+size, "rotary.width="+size))
		p, last = p.Remove(last).Add(performance.Zone{Zone: engine.Zone{Patch: tried}})
		p = p.WithHome(last)
		h.Update(p)
		settle(t, h) // or the note would overtake its patch
		send(h, engine.NoteOn(1, 60, 100), engine.NoteOff(1, 60))
	})
}
