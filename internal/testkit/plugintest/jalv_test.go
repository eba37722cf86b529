//go:build linux

package plugintest

import (
	"fmt"
	"math"
	"os/exec"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/sideband-synth/sideband/internal/lab/measure"
	"github.com/sideband-synth/sideband/internal/testkit/jacktest"
)

// startJACKClient runs a client until the test ends, and shows its messages if the test fails.
func startJACKClient(t *testing.T, client *exec.Cmd) {
	t.Helper()
	var said strings.Builder
	client.Stdout, client.Stderr = &said, &said
	client.Cancel = func() error { return client.Process.Signal(syscall.SIGTERM) } // so that it leaves the server in order
	if err := client.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		_ = client.Wait() // the test's end has sent the signal
		if t.Failed() {
			t.Logf("%v:\n%s", client, &said)
		}
	})
}

// connectInJACK waits for two ports to appear, and connects them.
func connectInJACK(t *testing.T, user User, from, to string) {
	t.Helper()
	for deadline := time.Now().Add(hostPatience / 2); hostCommand(t, user, "jack_connect", from, to).Run() != nil; {
		if time.Now().After(deadline) {
			t.Fatalf("cannot connect %s to %s", from, to)
		}
		time.Sleep(100 * time.Millisecond)
	}
}

func TestJalvPlaysTheOrganLiveAndMovesADrawbar(t *testing.T) {
	needProgram(t, "jalv")
	needProgram(t, "jack_midiseq")
	server := jacktest.New(t)
	server.Start(second)
	user := userWithPlugins(t)
	user.Env = append(user.Env, server.Env()...)

	jalv := hostCommand(t, user, "jalv", "-n", "jalv", lv2URI)
	console, err := jalv.StdinPipe()
	if err != nil {
		t.Fatal(err)
	}
	startJACKClient(t, jalv)
	t.Cleanup(func() { _ = console.Close() }) // jalv sees a signal only after it has read a line
	connectInJACK(t, user, "jalv:lv2_audio_out_1", "system:playback_1")
	connectInJACK(t, user, "jalv:lv2_audio_out_2", "system:playback_2")
	// It strikes A4 every half second, and holds it nearly as long.
	startJACKClient(t, hostCommand(t, user, "jack_midiseq", "keys", "24000", "0", "69", "23900"))
	connectInJACK(t, user, "keys:out", "jalv:lv2_events_in")

	// The first three drawbars sound an octave below the key, a fifth above it, and the key itself.
	const subHz, fifthHz, keyHz = 220, 659.255, 440
	const quietestDB = -60 // the rotors move each partial's level by more than 10 dB
	listen := func() (spectra []*measure.Spectrum) {
		for _, channel := range server.Record(2, 1, 2).Channels {
			spectra = append(spectra, measure.NewSpectrum(measure.Float64(channel[second:]), second))
		}
		return spectra
	}
	levelDB := func(s *measure.Spectrum, hz float64) float64 { return measure.PowerDB(s.Power(hz*0.97, hz*1.03)) }

	before := listen()
	for side, spectrum := range before {
		for _, hz := range []float64{subHz, fifthHz, keyHz} {
			// The slow rotors bend the pitch by a few cents.
			cents := measure.Cents(spectrum.Strongest(hz/1.2, hz*1.2).Hz, hz)
			if db := levelDB(spectrum, hz); !(math.Abs(cents) < 20) || db < quietestDB {
				t.Errorf("output %d: the partial at %g Hz is %.1f cents off, at %.0f dB", side+1, hz, cents, db)
			}
		}
	}

	if _, err := fmt.Fprintln(console, "drawbar1 = 0"); err != nil {
		t.Fatal(err)
	}
	for side, spectrum := range listen() {
		fallDB, keyDB := levelDB(before[side], subHz)-levelDB(spectrum, subHz), levelDB(spectrum, keyHz)
		if t.Logf("output %d: the first drawbar fell by %.0f dB, and the third is at %.0f dB", side+1, fallDB, keyDB); fallDB < 15 || keyDB < quietestDB {
			t.Fail()
		}
	}
}
