//go:build linux && cgo

package realtime_test

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime/metrics"
	"strings"
	"sync/atomic"
	"syscall"
	"testing"
	"time"

	"github.com/sideband-synth/sideband/audioout"
	"github.com/sideband-synth/sideband/internal/base/realtime"
	"github.com/sideband-synth/sideband/internal/testkit/jacktest"
)

// A toiler is a silent source that is busy for some time in each buffer.
type toiler struct {
	busy          atomic.Int64 // a time.Duration
	thread, calls atomic.Int64
}

func (s *toiler) Fill(left, _ []float32) int {
	s.thread.Store(int64(syscall.Gettid()))
	for began := time.Now(); time.Since(began) < time.Duration(s.busy.Load()); {
		continue
	}
	s.calls.Add(1)
	return len(left)
}

const childVariable = "SIDEBAND_DEDICATED"

// inDedicatedProcess runs a test again in a process of its own, with a JACK server and with
// an ALSA device that never waits. There it calls play, and here it returns how the process ended.
func inDedicatedProcess(t *testing.T, device string, busy time.Duration, play func(*audioout.Stream, *toiler)) error {
	if os.Getenv(childVariable) != "" {
		realtime.Dedicate()
		stream, err := audioout.Open(audioout.Config{Device: device})
		if err != nil {
			t.Fatal(err)
		}
		defer stream.Close()
		source := new(toiler)
		source.busy.Store(int64(busy))
		if err := stream.Start(source); err != nil {
			t.Fatal(err)
		}
		play(stream, source)
		t.SkipNow()
	}
	server, home := jacktest.New(t), t.TempDir()
	server.Start(48000)
	if err := os.WriteFile(filepath.Join(home, ".asoundrc"), []byte("pcm.bottomless { type null }"), 0o600); err != nil {
		t.Fatal(err)
	}
	child := exec.Command(os.Args[0], "-test.run=^"+t.Name()+"$", "-test.timeout=1m")
	child.Env = append(append(os.Environ(), server.Env()...), childVariable+"=1", "HOME="+home)
	if said, err := child.CombinedOutput(); err != nil {
		return fmt.Errorf("%w\n%s", err, said)
	}
	return nil
}

func needPriority(t *testing.T) {
	if exec.Command("chrt", "--fifo", "5", "true").Run() != nil {
		t.Skip("this user may not have real-time priority")
	}
}

func await(t *testing.T, what string, done func() bool) {
	t.Helper()
	for deadline := time.Now().Add(30 * time.Second); !done(); time.Sleep(time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatalf("gave up waiting for %s", what)
		}
	}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestTheSoundIsMadeAtAPriorityThatItsThreadHasOnlyBorrowed(t *testing.T) {
	needPriority(t)
	must(t, inDedicatedProcess(t, "jack", 10*time.Millisecond, func(_ *audioout.Stream, source *toiler) {
		await(t, "an ordinary thread at a real-time priority", func() bool {
			const priorityField, policyField = 15, 38 // after the name: see proc_pid_stat(5)
			stat, _ := os.ReadFile(fmt.Sprintf("/proc/self/task/%d/stat", source.thread.Load()))
			fields := strings.Fields(string(stat[bytes.LastIndexByte(stat, ')')+1:]))
			return len(fields) > policyField && fields[policyField] == "0" && strings.HasPrefix(fields[priorityField], "-")
		})
	}))
}

// A sleeper is a silent source that always allows a rest.
type sleeper struct {
	rest          realtime.Rest
	restFrames    atomic.Int64
	calls, frames atomic.Int64
	longest       atomic.Int64 // of the rests
}

func (s *sleeper) Rest() *realtime.Rest { return &s.rest }

func (s *sleeper) Fill(left, _ []float32) int {
	s.frames.Add(int64(s.rest.Passed() + len(left)))
	s.longest.Store(max(s.longest.Load(), int64(s.rest.Passed())))
	s.rest.Allow(int(s.restFrames.Load()))
	s.calls.Add(1)
	return len(left)
}

func TestARestLastsUntilItRunsOutOrIsEndedAndItsFramesAreCounted(t *testing.T) {
	const rate = 48000
	must(t, inDedicatedProcess(t, "jack", 0, func(*audioout.Stream, *toiler) {
		stream, err := audioout.Open(audioout.Config{Device: "jack"})
		must(t, err)
		defer stream.Close()
		period := stream.Info().BufferFrames
		source := new(sleeper)
		source.restFrames.Store(int64(4*period + period/2))
		began := time.Now()
		must(t, stream.Start(source))
		await(t, "several whole rests", func() bool { return source.frames.Load() > (source.calls.Load()+40)*int64(period) })
		realtime.Collect() // which has to wake both workers
		if longest := source.longest.Load(); longest != int64(4*period) {
			t.Errorf("the longest rest had %d frames, with buffers of %d", longest, period)
		}
		if counted := source.frames.Load() - 4*int64(period); float64(counted) > time.Since(began).Seconds()*rate {
			t.Errorf("%d frames were counted in %v", counted, time.Since(began))
		}
		source.restFrames.Store(3600 * rate)
		for range 3 {
			time.Sleep(100 * time.Millisecond)
			calls := source.calls.Load()
			await(t, "the end of an hour's rest", func() bool { source.rest.End(); return source.calls.Load() > calls })
		}
	}))
}

var litter []byte

func TestALittleGarbageWaitsForASilenceAndMuchDoesNot(t *testing.T) {
	must(t, inDedicatedProcess(t, "jack", 0, func(_ *audioout.Stream, source *toiler) {
		for round := range uint64(3) {
			before := cycles()
			litter = make([]byte, 4<<20)
			realtime.Tidy(false)
			loud := cycles()
			realtime.Tidy(true)
			realtime.Tidy(true)
			if loud != before || cycles() != before+1 {
				t.Fatalf("round %d: %d collections during sound, and %d in silence", round, loud-before, cycles()-loud)
			}
			litter = make([]byte, 16<<20)
			realtime.Tidy(false)
			if cycles() != before+2 {
				t.Fatalf("round %d: much garbage was left for a silence", round)
			}
			calls := source.calls.Load()
			await(t, "more sound", func() bool { return source.calls.Load() > calls+2 })
		}
	}))
}

func cycles() uint64 {
	sample := []metrics.Sample{{Name: "/gc/cycles/total:gc-cycles"}}
	metrics.Read(sample)
	return sample[0].Value.Uint64()
}

func awaitPriority(t *testing.T, stream *audioout.Stream, priority string) {
	t.Helper()
	await(t, priority+" priority", func() bool { return stream.Info().Priority == priority })
}

func TestACallbackThatLeavesNoTimeLosesItsPriority(t *testing.T) {
	needPriority(t)
	must(t, inDedicatedProcess(t, "bottomless", 10*time.Millisecond, func(stream *audioout.Stream, _ *toiler) {
		awaitPriority(t, stream, "real-time")
		awaitPriority(t, stream, "normal")
	}))
}

func TestAnEndlessLoopEndsTheProcessAndNotTheMachine(t *testing.T) {
	needPriority(t)
	err := inDedicatedProcess(t, "jack", 0, func(_ *audioout.Stream, source *toiler) {
		source.busy.Store(int64(3 * time.Second))
		time.Sleep(2 * time.Second)
		source.busy.Store(0)
	})
	if err == nil || !strings.HasPrefix(err.Error(), "signal: killed") {
		t.Errorf("the process ended with: %v", err)
	}
}
