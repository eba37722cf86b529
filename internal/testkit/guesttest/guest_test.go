package guesttest

import (
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/sideband-synth/sideband/internal/base/wav"
	"github.com/sideband-synth/sideband/internal/lab/measure"
)

const (
	sideband = "../../../cmd/sideband"
	listen   = "./testdata/listen"
	keyboard = "./testdata/keyboard"
)

func TestUSBKeyboardPlaysWithNoFlag(t *testing.T) {
	out := runGuest(t, "keyboard.sh", sideband)
	wantKeys(t, out, "held", 69)
	wantKeys(t, out, "lifted")
}

func TestUnpluggingWithThePedalDownStopsOnlyThatKeyboard(t *testing.T) {
	out := runGuest(t, "unplug.sh", sideband)
	wantKeys(t, out, "both", 69, 76)
	wantKeys(t, out, "unplugged", 76)
	wantKeys(t, out, "replugged", 81)
	wantKeys(t, out, "lifted")
}

func TestDAWControlAndDuplicatePortsAreHeardOnlyByName(t *testing.T) {
	out := runGuest(t, "skip.sh", sideband, listen, keyboard)
	wantKeys(t, out, "keys", 69)
	wantKeys(t, out, "named", 94)
}

func TestPortsAndDeviceNodesSurviveWhatCablesDo(t *testing.T) {
	runGuest(t, "ports.sh", listen, keyboard) // the script makes its own checks
}

func TestPortsAreSwitchedOnAndOffWhileTheyPlay(t *testing.T) {
	runGuest(t, "choose.sh", listen) // the script makes its own checks
}

func TestAHundredReplugsLeakNothing(t *testing.T) {
	out := runGuest(t, "replug.sh", listen)
	before, after := readUsage(t, out, "usage-5"), readUsage(t, out, "usage-100")
	t.Logf("after 5 plugs: %+v; after 100: %+v", before, after)
	const runtimeThreads = 3 // that Go may add by itself
	if after.clients != before.clients || after.descriptors != before.descriptors ||
		after.threads > before.threads+runtimeThreads {
		t.Error("replugging leaks")
	}
}

// runGuest builds programs, runs a script beside them in the guest, and returns
// the folder of the script's output.
func runGuest(t *testing.T, script string, programs ...string) string {
	t.Helper()
	if os.Getenv("SIDEBAND_GUEST") != "1" {
		t.Skip("set SIDEBAND_GUEST=1 to run this in an emulated Debian guest")
	}
	dir, out := t.TempDir(), t.TempDir()
	run(t, exec.Command("go", append([]string{"build", "-ldflags=-s", "-o", dir}, programs...)...))
	text := append(read(t, "testdata", "common.sh"), read(t, "testdata", script)...)
	if err := os.WriteFile(filepath.Join(dir, "test.sh"), text, 0o600); err != nil {
		t.Fatal(err)
	}
	guest := exec.Command("../../../scripts/guest/run-guest.sh", dir, out)
	guest.Env = append([]string{"GUEST_TIMEOUT=480"}, os.Environ()...)
	run(t, guest)
	return out
}

func run(t *testing.T, cmd *exec.Cmd) {
	t.Helper()
	if output, err := cmd.CombinedOutput(); err != nil {
		t.Fatalf("%s: %v\n%s", cmd, err, output)
	}
}

func read(t *testing.T, dir, name string) []byte {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(dir, name))
	if err != nil {
		t.Fatal(err)
	}
	return data
}

type usage struct{ clients, descriptors, threads int }

func readUsage(t *testing.T, dir, name string) (u usage) {
	t.Helper()
	if _, err := fmt.Sscan(string(read(t, dir, name)), &u.clients, &u.descriptors, &u.threads); err != nil {
		t.Fatal(err)
	}
	return u
}

// wantKeys checks that a recording holds sines on these keys and nothing else.
// It goes by the best tenth of a second, since a slow guest drops out.
func wantKeys(t *testing.T, dir, name string, keys ...int) {
	t.Helper()
	sound, err := wav.Read(filepath.Join(dir, name+".wav"))
	if err != nil {
		t.Fatal(err)
	}
	x, piece := sound.Mono(), sound.Rate/10
	if len(x) < sound.Rate {
		t.Fatalf("%s: only %d frames were recorded", name, len(x))
	}
	if len(keys) == 0 {
		if peak := measure.DB(measure.Peak(x)); peak > -80 {
			t.Errorf("%s: peaks at %.1f dBFS, want silence", name, peak)
		}
		return
	}
	var faults []error
	for ; len(x) >= piece; x = x[piece:] {
		fault := checkKeys(measure.NewSpectrum(x[:piece], float64(sound.Rate)), keys)
		if fault == nil {
			return
		}
		faults = append(faults, fault)
	}
	t.Errorf("%s: %q\n%s", name, faults, read(t, dir, "log"))
}

func checkKeys(spectrum *measure.Spectrum, keys []int) error {
	var partials []measure.Partial
	for _, key := range keys {
		hz := 440 * math.Exp2(float64(key-69)/12)
		p := spectrum.Strongest(0.9*hz, 1.1*hz)
		if level := measure.DB(p.Amplitude); level < -35 || math.Abs(measure.Cents(p.Hz, hz)) > 1 {
			return fmt.Errorf("key %d sounds at %.2f Hz and %.1f dBFS", key, p.Hz, level)
		}
		partials = append(partials, p)
	}
	if rest := measure.PowerDB(spectrum.PowerExcluding(20, 18000, partials)); rest > -60 {
		return fmt.Errorf("something else sounds at %.1f dBFS", rest)
	}
	return nil
}
