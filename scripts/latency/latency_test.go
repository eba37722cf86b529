//go:build linux && cgo

// Package latency measures the time from a MIDI byte to PipeWire's sink. Run it with `make latency`.
package latency

import (
	"bufio"
	"encoding/binary"
	"io"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/sideband-synth/sideband/internal/testkit/desktoptest"
)

const (
	rate       = 48000
	frameBytes = 8
	// A note of this patch is at once loud, and soon gone.
	click     = "[amp]\nattack = 0\nrelease = 0.005\n"
	threshold = 0.001
)

func must(b *testing.B, err error) {
	b.Helper()
	if err != nil {
		b.Fatal(err)
	}
}

func BenchmarkMIDIByteToSink(b *testing.B) {
	folder := b.TempDir()
	program, patch := filepath.Join(folder, "sideband"), filepath.Join(folder, "click.toml")
	must(b, exec.Command("go", "build", "-o", program, "../../cmd/sideband").Run())
	must(b, os.WriteFile(patch, []byte(click), 0o600))
	for _, run := range []struct {
		name  string
		route desktoptest.Route
		flags string
	}{
		{"no flags", desktoptest.Plainly, ""},
		{"pw-jack", desktoptest.UnderPWJack, ""},
		{"buffer 64", desktoptest.Plainly, "--buffer 64"},
		{"buffer 512", desktoptest.Plainly, "--buffer 512"},
		{"no pipewire-jack", desktoptest.WithoutPipeWireJACK, ""},
	} {
		b.Run(run.name, func(b *testing.B) {
			server := desktoptest.NewPipeWire(b)
			server.Start(rate)
			command := slices.Concat(run.route(b), []string{program, patch, "--midi", "-"}, strings.Fields(run.flags))
			keys, shownMs := play(b, server.Command(command[0], command[1:]...))
			onsets := listen(b, server)
			random := rand.New(rand.NewPCG(1, 1))
			var delaysMs []float64
			for b.Loop() {
				time.Sleep(100*time.Millisecond + time.Duration(random.IntN(20_000))*time.Microsecond)
				delaysMs = append(delaysMs, strike(b, keys, onsets).Seconds()*1000)
			}
			slices.Sort(delaysMs)
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(delaysMs[len(delaysMs)/2], "median-ms")
			b.ReportMetric(shownMs, "shown-ms")
		})
	}
}

func start(b *testing.B, cmd *exec.Cmd) {
	must(b, cmd.Start())
	b.Cleanup(func() {
		_ = cmd.Process.Signal(os.Interrupt)
		_ = cmd.Wait()
	})
}

// play starts sideband, and returns its MIDI input and the latency that it shows.
func play(b *testing.B, sideband *exec.Cmd) (keys io.Writer, shownMs float64) {
	keys, err := sideband.StdinPipe()
	must(b, err)
	said, err := sideband.StderrPipe()
	must(b, err)
	start(b, sideband)
	line, _ := bufio.NewReader(said).ReadString('\n')
	shown := regexp.MustCompile(`latency (\S+) ms`).FindStringSubmatch(line)
	if shown == nil {
		b.Fatalf("sideband said %q", line)
	}
	shownMs, err = strconv.ParseFloat(shown[1], 64)
	must(b, err)
	return keys, shownMs
}

// listen delivers the time at which each note starts to play. A sink's monitor gives out
// one cycle's frames as the next cycle begins, which is when a card would start on them.
func listen(b *testing.B, server *desktoptest.PipeWire) <-chan time.Time {
	recorder := server.Command("stdbuf", slices.Concat([]string{"-o0", "pw-record"}, server.RecorderArgs(), []string{"-"})...)
	sound, err := recorder.StdoutPipe()
	must(b, err)
	start(b, recorder)
	onsets, cycle := make(chan time.Time, 1), make([]byte, 1<<16)
	_, err = sound.Read(cycle)
	must(b, err)
	go func() {
		for quietFrames := 0; ; {
			size, err := sound.Read(cycle)
			arrived, frames := time.Now(), size/frameBytes
			if err != nil {
				return
			}
			for frame := range frames {
				quietFrames++
				if math.Abs(float64(math.Float32frombits(binary.NativeEndian.Uint32(cycle[frame*frameBytes:])))) > threshold {
					if quietFrames > rate/50 {
						onsets <- arrived.Add(time.Duration(frame) * time.Second / rate)
					}
					quietFrames = 0
				}
			}
		}
	}()
	return onsets
}

func strike(b *testing.B, keys io.Writer, onsets <-chan time.Time) time.Duration {
	struck := time.Now()
	_, err := keys.Write([]byte{0x90, 96, 127})
	must(b, err)
	select {
	case heard := <-onsets:
		_, err = keys.Write([]byte{0x80, 96, 0})
		must(b, err)
		return heard.Sub(struck)
	case <-time.After(5 * time.Second):
		b.Fatal("the note did not sound")
		return 0
	}
}
