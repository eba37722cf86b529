//go:build linux

package plugintest

import (
	"io/fs"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/internal/lab/measure"
	"github.com/sideband-synth/sideband/internal/testkit/plugintest/claphost"
)

// The commands that the plugin's two processes run.
const (
	sessionProcess = "plugin-session"
	audioProcess   = "audio-process"
)

// liveBlock is long, so that a busy machine seldom misses one.
const liveBlock = 1024

// liveRun plays in real time. The tests that time one do not run in parallel.
func liveRun(frames int, events ...engine.Event) claphost.Run {
	return claphost.Run{Live: true, Frames: frames, Sizes: []int{liveBlock}, Events: events}
}

// child returns the host's descendant that runs a command.
func (tr track) child(command string) claphost.Process {
	tr.t.Helper()
	for _, p := range tr.Process().Descendants() {
		if slices.Contains(p.Arguments(), command) {
			return p
		}
	}
	tr.t.Fatalf("the plugin has no %s", command)
	return 0
}

func sendSignal(t *testing.T, p claphost.Process, signal syscall.Signal) {
	t.Helper()
	if err := syscall.Kill(int(p), signal); err != nil {
		t.Fatalf("signal %d to process %d: %v", signal, p, err)
	}
	for signal == syscall.SIGSTOP && !p.IsStopped() {
		time.Sleep(100 * time.Microsecond)
	}
}

// awaitEnd fails the test, and kills them, if any of some processes lives on for long.
func awaitEnd(t *testing.T, processes []claphost.Process) {
	t.Helper()
	deadline := time.Now().Add(5 * time.Second)
	for _, p := range processes {
		for p.IsAlive() && time.Now().Before(deadline) {
			time.Sleep(5 * time.Millisecond)
		}
		if p.IsAlive() {
			t.Errorf("%q is left behind", p.Arguments())
			sendSignal(t, p, syscall.SIGKILL)
		}
	}
}

func TestAStoppedAudioProcessDoesNotHoldUpALiveHost(t *testing.T) {
	for _, thread := range []string{"ordinary", "real-time"} {
		t.Run(thread, func(t *testing.T) {
			tr := activeTrack(t, Home(t))
			if thread == "real-time" && !tr.RealTime() {
				t.Skip("real-time priority is not allowed")
			}
			audio := tr.child(audioProcess)
			tr.Begin(liveRun(3*second/2, engine.NoteOn(1, 57, 100)))
			tr.Reach(second / 2)
			sendSignal(t, audio, syscall.SIGSTOP)
			stoppedAt := tr.Progress()/liveBlock + 1
			blocks := tr.Finish().Blocks[stoppedAt:]
			_ = syscall.Kill(int(audio), syscall.SIGCONT) // the plugin may have replaced it

			if blocks[0].Silent == 0 {
				t.Error("a block has sound while the audio process is stopped")
			}
			for i, block := range blocks {
				// A plugin that waited would fall ever further behind. The margin is for a busy machine.
				if block.Late > 200*time.Millisecond {
					t.Fatalf("block %d after the stop ends %v late", i, block.Late)
				}
			}
		})
	}
}

func TestAKeyThatIsLiftedInADropoutDoesNotHang(t *testing.T) {
	user := Home(t)
	user.WritePatch(t, "sine", "level = 1\n")
	tr := activeTrack(t, user)
	audio := tr.child(audioProcess)
	tr.Begin(liveRun(2*second, append(chooseProgram(userBank, 0),
		engine.NoteOn(1, 57, 127), engine.NoteOn(1, 69, 127), engine.NoteOff(1, 57).At(3*second/4))...))
	tr.Reach(second / 2)
	sendSignal(t, audio, syscall.SIGSTOP)
	tr.Reach(second)
	sendSignal(t, audio, syscall.SIGCONT)
	spectrum := measure.NewSpectrum(leftOf(tr.Finish().Sound, 1.5, 2), second)
	if lifted, held := spectrum.Amplitude(220), spectrum.Amplitude(440); held < 0.05 || lifted > held/10 {
		t.Errorf("the lifted key has the amplitude %.3f, and the held one %.3f", lifted, held)
	}
}

func TestALongDropoutInAFloodLosesNeitherANotesEndNorALanesLastValue(t *testing.T) {
	user := Home(t)
	user.WritePatch(t, "sine", "level = 1\n")
	tr := activeTrack(t, user)
	audio := tr.child(audioProcess)
	run := liveRun(5*second/2, append(chooseProgram(userBank, 0), engine.NoteOn(1, 57, 127), engine.NoteOn(1, 69, 127))...)
	run.Sizes = []int{128}
	lanes := []claphost.Move{tr.move(0, "macro1", 0), tr.move(0, "macro2", 0), tr.move(0, "macro3", 0)}
	const end = 3 * second / 2
	for frame := 0; frame < end; frame += 128 {
		for _, lane := range lanes {
			run.Moves = append(run.Moves, claphost.Move{Frame: frame, ID: lane.ID, Value: float64(frame) / end})
		}
		run.Events = append(run.Events, slices.Repeat([]engine.Event{engine.ControlChange(1, 20, 1).At(int64(frame))}, 8)...)
	}
	run.Moves, run.Events = append(run.Moves, tr.move(end, "gain", -12)), append(run.Events, engine.NoteOff(1, 57).At(end))
	tr.Begin(run)
	tr.Reach(second / 2)
	sendSignal(t, audio, syscall.SIGSTOP)
	tr.Reach(end + second/10)
	sendSignal(t, audio, syscall.SIGCONT)
	sound := Sound(tr.Finish().Sound)
	spectrum := measure.NewSpectrum(leftOf(sound, 2.2, 2.5), second)
	if lifted, held := spectrum.Amplitude(220), spectrum.Amplitude(440); lifted > held/10 {
		t.Errorf("the lifted key has the amplitude %.3f, and the held one %.3f", lifted, held)
	}
	// One of two notes is left, 12 dB down.
	if change := measure.DB(measure.Peak(leftOf(sound, 2.2, 2.5)) / measure.Peak(leftOf(sound, 0.1, 0.4))); change > -15 || change < -19 {
		t.Errorf("the peak has changed by %.1f dB", change)
	}
}

func TestSoundReturnsWithItsStateAfterACrash(t *testing.T) {
	for _, command := range []string{audioProcess, sessionProcess} {
		t.Run(command, func(t *testing.T) {
			user := Home(t)
			user.WritePatch(t, "octave-up", "carrier.ratio = 2\n")
			tr := activeTrack(t, user)
			victim, before := tr.child(command), tr.child(audioProcess)
			run := liveRun(4*second, append(chooseProgram(userBank, 0), engine.NoteOn(1, 69, 127))...)
			run.Moves = []claphost.Move{tr.move(liveBlock, "gain", -6)}
			tr.Begin(run)
			tr.Reach(5 * second / 4)
			sendSignal(t, victim, syscall.SIGKILL)
			killedAt := float64(tr.Progress()) / second
			result := tr.Finish()

			was, is := leftOf(result.Sound, 0.5, 1), leftOf(result.Sound, killedAt+2, killedAt+2.25)
			if hz := measure.Pitch(is, second); math.Abs(hz-880) > 5 {
				t.Errorf("2 s after the crash the held key sounds at %.0f Hz, want 880", hz)
			}
			if change := measure.DB(measure.Peak(is) / measure.Peak(was)); math.Abs(change) > 0.5 {
				t.Errorf("2 s after the crash the level has changed by %.1f dB", change)
			}
			if latest := slices.MaxFunc(result.Blocks, func(a, b claphost.Block) int { return int(a.Late - b.Late) }); latest.Late > 200*time.Millisecond {
				t.Errorf("the host was held up for %v", latest.Late)
			}
			if calls := tr.Heap().AudioThreadCalls; calls != 0 {
				t.Errorf("the audio thread used the heap %d times", calls)
			}
			if now := tr.Process().Descendants(); len(now) != 2 || victim.Exists() || before.IsAlive() {
				t.Errorf("the processes are now %v; %d was killed, and %d was the audio process", now, victim, before)
			}
		})
	}
}

func TestAPedalThatIsHeldThroughACrashStillHolds(t *testing.T) {
	for _, command := range []string{audioProcess, sessionProcess} {
		t.Run(command, func(t *testing.T) {
			tr := activeTrack(t, Home(t))
			victim := tr.child(command)
			tr.Begin(liveRun(7*second/2, engine.ControlChange(1, midi.CCSustain, 127),
				engine.NoteOn(1, 60, 100).At(5*second/2), engine.NoteOff(1, 60).At(11*second/4)))
			tr.Reach(second / 2)
			sendSignal(t, victim, syscall.SIGKILL)
			if level := measure.DB(measure.Peak(leftOf(tr.Finish().Sound, 3.2, 3.5))); level < -40 {
				t.Errorf("the note has fallen to %.0f dB", level)
			}
		})
	}
}

func TestAPedalThatIsLiftedJustBeforeACrashStaysUp(t *testing.T) {
	for _, command := range []string{audioProcess, sessionProcess} {
		t.Run(command, func(t *testing.T) {
			tr := activeTrack(t, Home(t))
			victim := tr.child(command)
			tr.Begin(liveRun(3*second,
				engine.NoteOn(1, 60, 100), engine.ControlChange(1, midi.CCSustain, 127),
				engine.ControlChange(1, midi.CCSustain, 0).At(second), engine.NoteOff(1, 60).At(5*second/2)))
			tr.Reach(second + 1)
			sendSignal(t, victim, syscall.SIGKILL)
			if level := measure.DB(measure.Peak(leftOf(tr.Finish().Sound, 2.8, 3))); level > -80 {
				t.Errorf("the note hangs at %.0f dB", level)
			}
		})
	}
}

func TestAHostThatIsKilledLeavesNothingBehind(t *testing.T) {
	t.Parallel()
	for name, events := range map[string][]engine.Event{"in silence": nil, "in a note": {engine.NoteOn(1, 57, 100)}} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			user := Home(t)
			temporary := t.TempDir()
			user.Env = append(user.Env, "TMPDIR="+temporary)
			tr := activeTrack(t, user)
			children := []claphost.Process{tr.child(sessionProcess), tr.child(audioProcess)}
			for _, file := range tr.Process().Descriptors() {
				if isNamedSharedMemory(file) {
					t.Errorf("%s would outlast the host", file)
				}
			}
			tr.Begin(liveRun(60*second, events...))
			tr.Reach(second / 4)
			tr.Kill()
			awaitEnd(t, children)
			if files := filesUnder(t, user.Folder, temporary); len(files) > 0 {
				t.Errorf("files are left behind: %q", files)
			}
		})
	}
}

func isNamedSharedMemory(file string) bool {
	return strings.HasPrefix(file, "/dev/shm/") && !strings.HasSuffix(file, "(deleted)")
}

func filesUnder(t *testing.T, folders ...string) (files []string) {
	t.Helper()
	for _, folder := range folders {
		err := filepath.WalkDir(folder, func(path string, entry fs.DirEntry, err error) error {
			if err == nil && !entry.IsDir() {
				files = append(files, path)
			}
			return err
		})
		if err != nil {
			t.Fatal(err)
		}
	}
	return files
}
