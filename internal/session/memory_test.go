//go:build linux && !race

package session

import (
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"strings"
	"testing"

	"github.com/sideband-synth/sideband/internal/performance"
)

const (
	maxHeapMB, maxResidentMB = 64, 96
	// maxGrowthMB is what still counts as flat.
	maxGrowthMB = 1
)

// inOwnProcess reports whether the test has a process to itself. If not, it runs the test in one.
func inOwnProcess(t *testing.T) bool {
	const variable = "SIDEBAND_OWN_PROCESS"
	if os.Getenv(variable) != "" {
		return true
	}
	cmd := exec.Command(os.Args[0], "-test.v", "-test.run=^"+t.Name()+"$")
	cmd.Env = append(os.Environ(), variable+"=1")
	said, err := cmd.CombinedOutput()
	t.Logf("%s", said)
	must(t, err)
	return false
}

func heapMB() float64 {
	runtime.GC()
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return float64(stats.HeapAlloc) / 1e6
}

func peakResidentMB(t *testing.T) float64 {
	status, err := os.ReadFile("/proc/self/status")
	must(t, err)
	_, rest, _ := strings.Cut(string(status), "VmHWM:")
	var kB float64
	_, err = fmt.Sscan(rest, &kB)
	must(t, err)
	return kB * 1024 / 1e6
}

// expectFlat does some rounds of work, and checks that those after the warm-up leave nothing behind.
// The figures include the silent engine, which is in another process while there is a device.
func (r *rig) expectFlat(warmUp, rounds int, work func(round int)) {
	var warmMB float64
	for round := range rounds {
		if round == warmUp {
			r.settle()
			warmMB = heapMB()
		}
		work(round)
		if round%4 == 3 {
			r.settle()
		}
	}
	r.settle()
	lastMB, residentMB := heapMB(), peakResidentMB(r.t)
	r.t.Logf("the heap went from %.1f to %.1f MB, and at most %.0f MB were resident", warmMB, lastMB, residentMB)
	if lastMB > warmMB+maxGrowthMB || lastMB > maxHeapMB || residentMB > maxResidentMB {
		r.t.Error("that is too much")
	}
}

func TestTwoThousandPatchesTriedInTurnLeaveNothingBehind(t *testing.T) {
	if !inOwnProcess(t) {
		return
	}
	const count = 2000
	newHome(t)
	r := startRig(t, performance.Request{Patch: "organ"}) // a bank would take them all in
	for i := range count {
		writeUserPatch(t, fmt.Sprintf("p%04d", i), fmt.Sprintf("[reverb]\ndecay = %g\n[echo]\ntime = %g", 1+float64(i)/count, 0.1+float64(i)/count))
	}
	r.lookAtFiles() // so that what the session keeps of each file is there before the first measurement
	zones, items := len(r.State().Zones), ReadLibrary()
	r.expectFlat(count/4, count, func(round int) {
		_, err := r.Choose(items[round])
		must(t, err)
	})
	r.expect(false, "name=p1999")
	if extra, files := len(r.State().Zones)-zones, len(r.followed()); extra != 1 || files != 1 {
		t.Errorf("%d zones were added, and %d files are read", extra, files)
	}
	runtime.KeepAlive(items) // as an open browser does
}

func TestEndlessEditsOfTheDrumKitStayFlat(t *testing.T) {
	if !inOwnProcess(t) {
		return
	}
	r := newRig(t, "drums")
	untilFull := maxUndoBytes / len(r.zone().Patch.TOML())
	rounds := untilFull + 150
	level := func(round int) string { return fmt.Sprintf("level=%g", float64(round)/1000) }
	r.expectFlat(untilFull, rounds, func(round int) { must(t, r.Set(r.id(), level(round))) })
	r.do(r.Undo(r.id()))
	r.expect(true, level(rounds-2))
}

func TestTheUndoOfAllZonesTogetherIsBoundedAndAShortHistoryIsSpared(t *testing.T) {
	r := newRig(t, "bell")
	bell := r.id()
	r.do(r.Set(bell, "index.max=3"))
	kit := r.item("drums")
	large, err := kit.Load()
	must(t, err)
	r.mu.Lock()
	for _, zone := range r.performance.Zones[1:4] {
		for range maxUndoBytes / len(large.TOML()) / 2 {
			r.remember(r.drafts[zone.ID], large)
		}
	}
	kept := 0
	for _, d := range r.drafts {
		kept += bytesOf(d.history.past)
	}
	r.mu.Unlock()
	if kept > maxUndoBytes || kept < maxUndoBytes/2 {
		t.Errorf("%d bytes are kept", kept)
	}
	r.do(r.Undo(bell))
	r.expect(false, "index.max=10")
}
