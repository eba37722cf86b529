//go:build unix

package main

import (
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/lab/measure"
)

// Each song in testdata/songs rebuilds a situation from a real song or a player's report.

func (u *user) renderCase(name, flags string) take {
	u.t.Helper()
	data, err := os.ReadFile(filepath.Join("testdata", "songs", name+".mid"))
	u.must(err)
	u.write("case.mid", string(data))
	return append(u.render("render case.mid --rate 24000 "+flags).Mono(), make([]float64, 3*songRate)...)
}

func (s take) key() float64 { return 69 + measure.Cents(measure.Pitch(s, songRate), 440)/100 }

func TestSongsPlayTheirRightPitch(t *testing.T) {
	u := newUser(t)
	for _, c := range []struct {
		name           string
		from, to       float64
		key, tolerance float64
	}{
		{"gs-key-shift", 0.3, 1.4, 57, 0.01},
		{"xg-note-shift", 0.3, 1.4, 64, 0.01},
		{"single-note-tuning", 0.3, 1.4, 60.5, 0.01},
		{"two-ports", 0.3, 1.4, 69, 0.01},
		{"mpe-stale-bend", 0.3, 1.4, 69, 0.01},
		{"xg-glide", 0.535, 0.575, 68, 0.25}, // halfway through its 0.09 s
		{"xg-glide", 0.61, 0.7, 69, 0.01},
		{"mono-glide", 1.0, 1.04, 71, 1},
	} {
		if got := u.renderCase(c.name, "--patch sine.toml").span(c.from, c.to).key(); math.Abs(got-c.key) > c.tolerance {
			t.Errorf("%s plays key %.3f at %v s, want %v", c.name, got, c.from, c.key)
		}
	}
}

func TestSongsPlayAtTheirRightLevel(t *testing.T) {
	u := newUser(t)
	for _, name := range []string{"master-volume", "gs-part-level"} {
		sound := u.renderCase(name, "--patch sine.toml")
		if change := sound.span(0.9, 1.4).db() - sound.span(0.3, 0.7).db(); math.Abs(change+24) > 0.15 {
			t.Errorf("%s changes by %.2f dB, want -24", name, change)
		}
	}
	level := func(name string) float64 { return u.renderCase(name, "--patch sine.toml").span(0.3, 0.7).db() }
	if apart := level("two-ports") - level("master-volume"); math.Abs(apart) > 0.05 {
		t.Errorf("another port's volume changes a note by %.2f dB", apart)
	}
	if sound := u.renderCase("mpe-pedal", "--patch sine.toml"); sound.span(0.22, 0.28).db() < -40 || sound.span(0.45, 2).db() > -90 {
		t.Error("the note after an MPE zone should end at 0.3 s")
	}
}

func TestSongsPlayTheirRightSound(t *testing.T) {
	u, config := newUser(t), songConfig(t)
	for _, c := range []struct {
		name                  string
		at                    float64
		channel, program, key int
	}{
		{"gs-bank-127", 0.2, 2, 62, 42}, {"xg-drum-part", 0.2, 10, 0, 42}, {"xg-melodic-10", 0.2, 1, 48, 42},
	} {
		var plain sketch
		plain.add(0, engine.ProgramChange(c.channel, c.program))
		plain.note(c.at, 1.3, c.channel, c.key, 100)
		want, _ := perform(t, config, 1, plain.sorted())
		if likeness := measure.Correlation(u.renderCase(c.name, "").span(0, 1), want); likeness < 0.99 {
			t.Errorf("%s correlates with its sound by only %.2f", c.name, likeness)
		}
	}
	if timpani := u.renderCase("orchestra-kit", "").span(0.4, 1.2); math.Abs(timpani.key()-46) > 0.05 || timpani.db() < -50 {
		t.Errorf("the timpani plays key %.2f at %.0f dBFS", timpani.key(), timpani.db())
	}
	effect := u.renderCase("xg-effects-bank", "").span(0.2, 1.4)
	if share := measure.DB(effect.partial(69).Amplitude) - effect.db(); effect.db() < -55 || share > -12 {
		t.Errorf("the effect is at %.0f dBFS, and has the key's pitch at %.0f dB of that", effect.db(), share)
	}
}

func TestThePianoKeepsAPedalledNoteThroughSoftStrikesAndALatePedal(t *testing.T) {
	u, config := newUser(t), songConfig(t)
	for _, c := range []struct {
		name          string
		at, keyUp     float64
		key, velocity int
		toleranceDB   float64
	}{{"soft-restrikes", 0, 0.2, 40, 120, 1}, {"late-pedal", 0.1, 0.4, 48, 100, 12}} {
		var pedalled sketch
		pedalled.add(0, engine.ControlChange(1, 64, 127))
		pedalled.note(c.at, c.keyUp-c.at, 1, c.key, c.velocity)
		want, _ := perform(t, config, 1.8, pedalled.sorted())
		if apart := u.renderCase(c.name, "").span(1.2, 1.8).db() - want.span(1.2, 1.8).db(); math.Abs(apart) > c.toleranceDB {
			t.Errorf("%s is %.1f dB from the pedalled note", c.name, apart)
		}
	}
}

func TestWhatASongPlaysWithoutGetsOneWarning(t *testing.T) {
	u := newUser(t)
	u.write("sine.toml", "")
	u.writeSong("song.mid", 0, 0xB0, 74, 20, 0, 0xB0, 71, 99, 0, 0xB0, 0, 8, 0, 0xC0, 4, 0, 0x90, 69, 127, 10, 0x80, 69, 0)
	for flags, warnings := range map[string]int{"song.mid": 1, "--backing song.mid": 1, "song.mid --patch sine.toml": 0} {
		p := u.start("render --rate 8000 -o out.wav " + flags)
		p.expectExit(0)
		said := p.stderr.String()
		if strings.Count(said, "warning") != warnings || warnings > 0 && !strings.Contains(said, "song.mid: plays without changes of filters") {
			t.Errorf("%s says %q", flags, said)
		}
	}
}

func TestLiveSysExShiftsAndRetunes(t *testing.T) {
	s := newStage(t)
	p := s.play("")
	s.send(0xF0, 0x41, 0x10, 0x42, 0x12, 0x40, 0x11, 0x16, 0x34, 0x65, 0xF7, 0x90, 69, 100)
	s.expectTones([]int{1, 2}, 220)
	s.send(0xF0, 0x7F, 0x7F, 0x08, 0x02, 0, 1, 57, 0xF8, 60, 0x40, 0, 0xF7)
	s.expectTones([]int{1, 2}, pitchOf(60.5))
	s.send(0xF0, 0x7E, 0x7F, 0x09, 0x01, 0xF7, 0x90, 69, 100)
	s.expectTones([]int{1, 2}, 440)
	p.stopAndExpect()
}
