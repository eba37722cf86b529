//go:build unix

package main

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/sideband-synth/sideband/internal/base/wav"
	"github.com/sideband-synth/sideband/internal/lab/measure"
)

// expectTones checks that a stretch holds these sines, in dB from one plain note at velocity 127, and nothing else.
func expectTones(t *testing.T, sound *wav.Sound, fromSeconds, toSeconds float64, levels map[float64]float64) {
	t.Helper()
	const plainDB = -12 - 4.15 // with CC 7 at 100
	spectrum := measure.NewSpectrum(between(sound, fromSeconds, toSeconds), float64(sound.Rate))
	var tones []measure.Partial
	for hz, wantDB := range levels {
		tones = append(tones, measure.Partial{Hz: hz})
		if got := measure.DB(spectrum.Amplitude(hz)) - plainDB; math.Abs(got-wantDB) > 0.1 {
			t.Errorf("from %g s, %g Hz is at %.2f dB, want %g", fromSeconds, hz, got, wantDB)
		}
	}
	if rest := measure.PowerDB(spectrum.PowerExcluding(20, 18000, tones)); rest > -80 {
		t.Errorf("from %g s, there is %.1f dB beside %v", fromSeconds, rest, levels)
	}
}

// splitSetup has a sine an octave down below C4, and from there two sines a twelfth apart, of which one needs a hard strike.
const splitSetup = `
[zone.bass]
patch = "sine.toml"
keys = ["C-1", "B3"]
transpose = -12
gain = -3
[zone.lead]
patch = "sine.toml"
keys = ["C4", "G9"]
[zone.bright]
patch = "sine.toml"
keys = ["C4", "G9"]
velocities = [100, 127]
gain = -12
set = ["carrier.ratio=3"]
`

func TestASetupSplitsAndLayersWhereverAPatchGoes(t *testing.T) {
	u := newUser(t)
	u.write("split.toml", splitSetup)
	u.write("nested.toml", "[zone.all]\npatch = 'split.toml'\nkeys = ['B3', 'G9']\ntranspose = 12\ngain = -6")
	for flags, want := range map[string]map[float64]float64{
		"--patch split.toml":                          {110: -3, 440: 0, 1320: -12},
		"--patch split.toml --velocity 64":            {110: -14.9, 440: -11.9},
		"--patch split.toml --set level=0.5":          {110: -9, 440: -6, 1320: -18},
		"--patch split.toml --transpose 12":           {220: -3, 880: 0, 2640: -12},
		"--patch bell --part 1=split.toml":            {110: -3, 440: 0, 1320: -12},
		"--patch sine.toml --part 2=split.toml":       {220: 0, 440: 0},
		"--patch nested.toml":                         {880: -6, 2640: -18},
		"--part 1=bell --part 1=split.toml --gain -2": {110: -5, 440: -2, 1320: -14},
	} {
		t.Run(flags, func(t *testing.T) {
			u := &user{t, u.folder, u.env}
			expectTones(t, u.render("render --note A3,A4 --velocity 127 --hold 0.7 "+flags), 0.2, 0.7, want)
		})
	}
	u.start("render --note 60 --tail 0 --part 1=bell --part 1=clav -o out.wav").expectExit(0, "channel 1 twice", "make a setup")
}

func TestASetListIsSteppedByProgramChangeAndFootswitchWithANoteHeld(t *testing.T) {
	u := newUser(t)
	u.write("split.toml", splitSetup)
	u.write("list.toml", "[entry.a]\nsound = 'sine.toml'\n[entry.b]\nsound = 'sine.toml'\ngain = -6\ntranspose = 24\n[entry.c]\nsound = 'split.toml'")
	u.write("rig.toml", "[control.next]\nsource = 82\ntarget = 'setlist.next'")
	u.writeSong("take.mid", 0, 0x90, 57, 127,
		100, 0xC0, 1, 0, 0x90, 69, 127, 90, 0x80, 69, 0, 0, 0x80, 57, 0,
		60, 0xB0, 82, 127, 0, 0x90, 69, 127, 100, 0x80, 69, 0)
	sound := u.render("render take.mid --setlist list.toml --controller rig.toml")
	expectTones(t, sound, 0.4, 0.9, map[float64]float64{220: 0})
	expectTones(t, sound, 1.3, 1.8, map[float64]float64{220: 0, 1760: -6})
	expectTones(t, sound, 2.9, 3.4, map[float64]float64{440: 0, 1320: -12})
}

func TestABackingSongIsRenderedToItsEndAtItsOwnLevel(t *testing.T) {
	u := newUser(t)
	u.writeSong("song.mid", 0, 0xC0, 16, 100, 0x90, 60, 100, 100, 0x80, 60, 0)
	levelDB := func(sound *wav.Sound) float64 { return measure.DB(measure.Peak(between(sound, 1.2, 1.9))) }
	want := levelDB(u.render("render song.mid"))
	if got := levelDB(u.render("render --backing song.mid")); math.Abs(got-want) > 0.2 || want < -40 {
		t.Errorf("alone it is at %.2f dB, and as a song at %.2f", got, want)
	}
	sound := u.render("render --backing song.mid --backing-gain -6 --patch sine.toml --note A4 --velocity 127 --hold 0.6")
	expectTones(t, sound, 0.1, 0.6, map[float64]float64{440: 0})
	if got := levelDB(sound); math.Abs(got-(want-6)) > 0.2 {
		t.Errorf("it is at %.2f dB, want %.2f", got, want-6)
	}
}

func TestTheFilesOfAGigAreCheckedAndNeverOverwritten(t *testing.T) {
	u := newUser(t)
	u.write("sine.toml", "name = 'Sine'")
	u.write("split.toml", splitSetup)
	u.write("list.toml", "[entry.a]\nsound = 'split.toml'\nbacking = 'song.mid'")
	u.write("rig.toml", "drawbar_map = 'nord'")
	u.writeSong("song.mid", 0, 0x90, 60, 100, 10, 0x80, 60, 0)
	if got := u.run("check sine.toml split.toml list.toml rig.toml organ-trio nord"); strings.Count(got, ": ok\n") != 6 {
		t.Errorf("check says %q", got)
	}
	for _, file := range []string{"sine.toml", "split.toml", "list.toml", "rig.toml", "song.mid"} {
		u.start("render --note 60 --setlist list.toml --controller rig.toml -o "+file).expectExit(exitUsage, "would overwrite the input")
		u.start("play --setlist list.toml --controller rig.toml --force --record "+file).expectExit(exitUsage, "would overwrite the input")
	}
	const note = "render --note 60 --tail 0 -o out.wav "
	u.start(note+"--patch list.toml").expectExit(exitFailure, "--setlist")
	u.start(note+"--setlist split.toml").expectExit(exitFailure, "is a setup")
	u.start(note+"--setlist list.toml --set index.mx=3").expectExit(exitUsage, "index.max")
	u.start(note+"--setlist list.toml --patch bell").expectExit(0, "bell is not played")
	u.start("render --backing song.mid --hold 2 -o out.wav").expectExit(exitUsage, "--note")
	u.start("play bell --patch clav").expectExit(exitUsage, "not both")

	u.must(os.Remove(u.path("sine.toml")))
	u.write("rig.toml", "[control.next]\nsource = 82\ntarget = 'setlist.nxt'")
	u.start("check list.toml rig.toml").expectExit(exitFailure, "split.toml:3: sine.toml", "list.toml:2: ", "rig.toml:3: ", "setlist.next", "2 of 2")
}

func TestASetupIsListedShownCompletedAndAnalyzed(t *testing.T) {
	u := newUser(t)
	if list := u.run("patches"); !regexp.MustCompile(`(?ms)^organ +organ +0:0 .*^organ-trio +split +3:\d+ +\w`).MatchString(list) {
		t.Errorf("the list is\n%s", list)
	}
	u.write("copy.toml", u.run("patches show organ-trio"))
	if u.run("render --note 40,70 --tail 0 --patch copy.toml -o -") != u.run("render --note 40,70 --tail 0 --patch organ-trio -o -") {
		t.Error("the copy sounds different")
	}
	for typed, want := range map[string]string{"play organ-t": "organ-trio\n", "check bell organ-t": "organ-trio\n", "render --controller no": "nord\n"} {
		if got := u.run("__complete " + typed); !strings.Contains(got, want) {
			t.Errorf("%s completes to %q", typed, got)
		}
	}
	u.write("sine.toml", "name = 'Sine'")
	u.write("split.toml", splitSetup+"[zone.second]\npatch = 'bell'\nchannel = 2")
	story := u.run("analyze split.toml --hold 1 --velocity 127 -o split.png")
	if !regexp.MustCompile(`(?s)zones: lead \(Sine\), bright \(Sine\)\n.*440\S* Hz \(-12 dBFS\), 1320\S* Hz \(-24 dBFS\)`).MatchString(story) {
		t.Errorf("the story is\n%s", story)
	}
}

func TestTheConfigFileChoosesTheSoundUnlessTheCommandLineDoes(t *testing.T) {
	home := t.TempDir()
	t.Setenv("HOME", home)
	t.Setenv("XDG_CONFIG_HOME", filepath.Join(home, ".config"))
	folder, err := os.UserConfigDir()
	folder = filepath.Join(folder, "sideband")
	u := &user{t: t, folder: folder}
	u.must(err)
	u.must(os.MkdirAll(folder, 0o700))
	const sounds = "patch = 'my/bell.toml'\nsetlist = '~/list.toml'\n"
	const rest = "controller = 'nord'\nbacking = 'a.mid'\nbacking_gain = -4.5\ngain = -3\ntranspose = 2\nresume = true"
	for _, test := range []struct{ config, arguments, want string }{
		{sounds, "", "patch= setlist=" + home + "/list.toml"},
		{sounds, "clav", "patch= setlist= "},
		{sounds, "--setlist x", "patch= setlist=x "},
		{sounds + rest, "--song x", "patch= setlist= controller=nord backing= "},
		{"patch = 'bell'", "", "patch=bell "},
		{"patch = 'my/bell.toml'\ncontroller = 'rig.toml'", "", "patch=" + folder + "/my/bell.toml setlist= controller=" + folder + "/rig.toml"},
		{rest, "--gain 1", "controller=nord backing=" + folder + "/a.mid -4.5 1 2 true"},
	} {
		u.write("config.toml", test.config)
		f := new(playFlags)
		flags := f.command().Flags()
		u.must(flags.Parse(strings.Fields(test.arguments)))
		u.must(applyConfig(flags, flags.NArg() > 0))
		r := f.sound.request
		got := fmt.Sprintf("patch=%s setlist=%s controller=%s backing=%s %g %g %d %t",
			f.patch, r.SetList, r.Controller, r.Backing, r.BackingGainDB, r.Master.GainDB, r.Master.Transpose, f.recall.resume)
		if !strings.Contains(got, test.want) {
			t.Errorf("%q with %q gives %q, want %q", test.config, test.arguments, got, test.want)
		}
	}
}
