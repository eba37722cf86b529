//go:build unix && cgo

package main

import (
	"bytes"
	"math"
	"os"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"gitlab.com/gomidi/midi/v2/smf"

	"github.com/sideband-synth/sideband/internal/base/wav"
	"github.com/sideband-synth/sideband/internal/lab/measure"
	"github.com/sideband-synth/sideband/internal/testkit/jacktest"
)

// keysInTake returns the keys that another program finds struck in take.mid, which must be whole if it is there.
func (u *user) keysInTake() (keys []byte) {
	u.t.Helper()
	contents, err := os.ReadFile(u.path("take.mid"))
	if err != nil {
		return nil
	}
	file, err := smf.ReadFrom(bytes.NewReader(contents))
	u.must(err)
	for _, e := range file.Tracks[0] {
		var key byte
		if e.Message.GetNoteStart(nil, &key, nil) {
			keys = append(keys, key)
		}
	}
	return keys
}

// strike plays a key on a FIFO for a while, and waits until take.mid has it.
func (p *process) strike(fifo string, key byte) {
	p.t.Helper()
	before := len(p.keysInTake())
	p.write(fifo, string([]byte{0x90, key, 100}))
	p.await("the note to reach the take", func() bool { return len(p.keysInTake()) > before })
	time.Sleep(noteLength)
	p.write(fifo, string([]byte{0x80, key, 0}))
}

const noteLength = 400 * time.Millisecond

// recordUnheard records take.mid from the FIFOs keys and pedals, with a device that never comes.
func (u *user) recordUnheard(flags string) *process {
	u.t.Helper()
	for _, fifo := range []string{"keys", "pedals"} {
		_ = syscall.Mkfifo(u.path(fifo), 0o600) // it may be there from the run before
	}
	_ = os.Remove(u.path("take.mid"))
	p := u.start("play --wait --device nonesuch --midi ./keys --midi ./pedals --record take.mid " + flags)
	p.awaitMessage("nonesuch")
	return p
}

// expectNotes wants a sound to be so many notes with silence between them, each of one tone.
func expectNotes(t *testing.T, sound *wav.Sound, tonesHz ...float64) (onsets []int) {
	t.Helper()
	if onsets = onsetFrames(sound.Mono()); len(onsets) != len(tonesHz) {
		t.Fatalf("want %d notes, but they begin at frames %v", len(tonesHz), onsets)
	}
	for i, hz := range tonesHz {
		from := float64(onsets[i])/float64(sound.Rate) + 0.05
		note := between(sound, from, from+noteLength.Seconds()/2)
		if level := measure.NewSpectrum(note, float64(sound.Rate)).Amplitude(hz); level < measure.Peak(note)*0.9 {
			t.Errorf("note %d is not %g Hz", i+1, hz)
		}
	}
	return onsets
}

func TestAKilledTakeRendersAsTheWAVBesideItSounds(t *testing.T) {
	const notes, flags = 12, " --set amp.release=0.005"
	s := newStage(t)
	p := s.play("--record take.wav --record take.mid" + flags)
	var keys []byte
	for key := byte(81); len(keys) < notes; key++ {
		keys = append(keys, key)
		s.send(0x90, key, 100)
		time.Sleep(80 * time.Millisecond)
		s.send(0x80, key, 0)
		time.Sleep(120 * time.Millisecond)
	}
	keys = append(keys, 69)
	s.send(0xB0, 64, 127, 0x90, 69, 100)
	p.await("the notes to reach the take", func() bool { return len(s.keysInTake()) == len(keys) })
	s.expectInTake(p, 440)
	p.kill()
	if got := s.keysInTake(); !slices.Equal(got, keys) {
		t.Fatalf("the take has the keys %v", got)
	}

	live, err := wav.Read(s.path("take.wav"))
	s.must(err)
	rendered := s.render("render take.mid --patch sine.toml" + flags)
	if lost := live.Seconds() - rendered.Seconds(); lost > 1 || lost < -0.2 {
		t.Errorf("the WAV lasts %.2f s, and the note held at the kill ends at %.2f s", live.Seconds(), rendered.Seconds())
	}
	if fault := toneFault(between(rendered, rendered.Seconds()-0.7, rendered.Seconds()-0.2), 48000, []float64{440}); fault != "" {
		t.Errorf("at the end %s", fault)
	}
	var misses []float64 // a busy machine may move some notes, or run two together
	again := onsetFrames(rendered.Mono())
	for _, heard := range onsetFrames(live.Mono()) {
		miss := math.Inf(1)
		for _, frame := range again {
			miss = min(miss, math.Abs(float64(frame-heard)))
		}
		misses = append(misses, miss)
	}
	slices.Sort(misses)
	if len(misses) < notes/2 || misses[len(misses)/3] > jacktest.PeriodFrames/4 {
		t.Errorf("the rendered notes miss the live ones by %v frames", misses)
	}
}

func TestATakeIsRenderedWithItsInputsItsFootswitchAndItsBackingSong(t *testing.T) {
	const flags, pause = "--setlist night.toml --controller feet.toml", 300 * time.Millisecond
	u := newUser(t)
	u.write("tone.toml", "[amp]\nrelease = 0.005")
	u.write("octave.toml", "[zone.keys]\npatch = 'tone.toml'\ninput = 'keys'\ntranspose = 12")
	u.write("night.toml", "[entry.one]\nsound = 'tone.toml'\n[entry.two]\nsound = 'octave.toml'\nbacking = 'song.mid'")
	u.write("feet.toml", "[control.next]\nsource = 82\ntarget = 'setlist.next'\n[control.play]\nsource = 83\ntarget = 'backing.play'")
	u.writeSong("song.mid", 0, 0x90, 76, 127, 50, 0x80, 76, 0)
	p := u.recordUnheard(flags)
	p.strike("keys", 69)
	time.Sleep(pause)
	u.write("keys", "\xB0\x52\x7F\xB0\x52\x00")
	time.Sleep(pause)
	p.strike("pedals", 57) // which the second entry does not hear
	p.strike("keys", 69)
	time.Sleep(pause)
	u.write("keys", "\xB0\x53\x7F\xB0\x53\x00")
	time.Sleep(pause)
	p.stopAndExpect("Recorded take.mid (3 notes).")

	notes := expectNotes(t, u.render("render take.mid --backing-gain -96 "+flags), 440, 880)
	sound := u.render("render take.mid " + flags)
	onsets := onsetFrames(sound.Mono())
	if len(onsets) < 3 || !slices.Equal(onsets[:2], notes) {
		t.Fatalf("the notes begin at frames %v, and with the song the sounds at %v", notes, onsets)
	}
	from := float64(onsets[2]) / 48000
	if song := between(sound, from, from+0.3); measure.NewSpectrum(song, 48000).Amplitude(659.26) < measure.Peak(song)/10 {
		t.Errorf("the song does not follow the two notes; the sounds begin at frames %v", onsets)
	}
}

func TestATakeAfterAResumeHasTheKnobsAsTheyStood(t *testing.T) {
	u := newUser(t)
	u.write("knob.toml", "[control.octave]\nsource = 20\ntarget = 'carrier.detune'\nrange = [0, 1200]")
	p := u.recordUnheard("knob.toml")
	u.write("keys", "\xB0\x14\x7F")
	p.awaitKeptMove("carrier.detune=1200")
	p.kill()
	p = u.recordUnheard("--resume")
	p.strike("keys", 69)
	p.stopAndExpect("Recorded take.mid (1 note).")
	expectNotes(t, u.render("render take.mid --patch knob.toml"), 880)
}

func TestATakeIsRenderedOnTheLiveBankAndNotGeneralMIDI(t *testing.T) {
	u := newUser(t)
	p := u.recordUnheard("")
	p.strike("keys", 60)
	p.stopAndExpect()
	if !slices.Equal(u.render("render take.mid").Mono(), u.render("render take.mid --patch organ").Mono()) {
		t.Error("the take is not played on the organ")
	}
}

func TestOfTwoTakesOfOneKindTheLastIsWritten(t *testing.T) {
	u := newUser(t)
	u.playUnheard("--record first.mid --record Last.MIDI", "Last.MIDI is written and not first.mid")
	if _, err := os.Stat(u.path("first.mid")); err == nil || !strings.HasPrefix(u.contentsOf("Last.MIDI"), "MThd") {
		t.Error("the wrong file was written")
	}
	u.start("play --midi none --record new.wav --record Last.MIDI").expectExit(exitFailure, "Last.MIDI exists", "--force")
	u.start("play --midi none --force --song Last.MIDI --record Last.MIDI --record new.wav").expectExit(exitUsage, "would overwrite")
}

func TestAFullDiskEndsAMIDITakeAndKeepsItsNotes(t *testing.T) {
	u := newUser(t)
	u.must(syscall.Mkfifo(u.path("keys"), 0o600))
	p := u.startProgram("sh", "-c", `ulimit -f 100; exec "$0" play --wait --device nonesuch --midi ./keys --record take.mid`, binary)
	p.strike("keys", 60)
	u.write("keys", strings.Repeat("\xB0\x01\x40", 30_000))
	p.awaitMessage("Recording stopped: cannot write take.mid")
	p.stopAndExpect()
	if keys := u.keysInTake(); !slices.Equal(keys, []byte{60}) {
		t.Errorf("the take has the keys %v", keys)
	}
}
