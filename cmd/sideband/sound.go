package main

import (
	"errors"
	"slices"

	"github.com/spf13/pflag"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/internal/performance"
	"github.com/sideband-synth/sideband/internal/performance/stagefile"
	"github.com/sideband-synth/sideband/internal/performance/tuning"
	"github.com/sideband-synth/sideband/internal/session"
	"github.com/sideband-synth/sideband/midiin"
	"github.com/sideband-synth/sideband/patch"
)

const (
	defaultRate = 48000

	minRate, maxRate = session.MinRate, session.MaxRate

	songTailSeconds = 15
	noteTailSeconds = 120
)

// soundFlags are the flags that shape the engine, live or not.
type soundFlags struct {
	request performance.Request
	rate    int
}

// addEngine adds the flags that any sound has.
func (f *soundFlags) addEngine(flags *pflag.FlagSet) {
	master := &f.request.Master
	master.Voices = stagefile.DefaultVoices
	flags.Var(wholeNumber(&f.rate, "HZ", minRate, maxRate), "rate", "sample rate (default 48000, or the device's)")
	flags.Var(wholeNumber(&master.Voices, "N", 1, performance.MaxVoices), "voices", "most notes that sound at once")
	flags.Var(number(&master.GainDB, "DB", -performance.MaxGainDB, performance.MaxGainDB), "gain", "raise or lower the level")
	flags.Var(wholeNumber(&master.Transpose, "SEMITONES", -performance.MaxTranspose, performance.MaxTranspose), "transpose", "shift every key")
	flags.Var(number(&master.Tempo, "BPM", midi.MinTempo, midi.MaxTempo), "tempo",
		"for LFOs and echoes in beats, where no song\nor MIDI clock gives one (default 120)")
	flags.Var(word(&f.request.Scale, "NAME|FILE.scl"), "scale",
		"tune to a Scala scale, or to pythagorean,\njust, meantone, werckmeister or vallotti")
	flags.Var(word(&f.request.Keymap, "FILE.kbm"), "keymap", "lay the scale on the keys by a Scala mapping")
	flags.Var(number(&f.request.A4Hz, "HZ", tuning.MinA4Hz, tuning.MaxA4Hz), "a4", "the pitch of A4 (default 440)")
	flags.Uint64Var(&master.Seed, "seed", 0, "start the random numbers from `N`")
}

// addStage adds the flags of a gig.
func (f *soundFlags) addStage(flags *pflag.FlagSet) {
	flags.Var(word(&f.request.SetList, "NAME|FILE"), "setlist", "play this set list; program changes step through it")
	flags.Var(word(&f.request.Controller, "NAME|FILE"), "controller", "map your hardware by a profile, such as nord")
	flags.Var(word(&f.request.Backing, "FILE.mid"), "backing", "a song to play along with, on channels of its own")
	flags.Var(number(&f.request.BackingGainDB, "DB", -performance.MaxGainDB, performance.MaxGainDB), "backing-gain",
		"raise or lower the backing songs")
}

// addPatching adds the flags that say what plays each channel, and how.
func (f *soundFlags) addPatching(flags *pflag.FlagSet) {
	master := &f.request.Master
	flags.Var(words(&f.request.Settings, "KEY=VALUE"), "set", "change the sound: index.max=3; repeatable")
	flags.Var(parts(&f.request.Parts), "part", "give a channel its own sound; repeatable")
	flags.Var(wholeNumber(&master.Channel, "N", 1, midi.Channels), "channel", "hear only this MIDI channel")
	flags.Var(choice(&master.VelocityCurve, "NAME", stagefile.VelocityCurves()...), "velocity-curve", "linear, soft, hard or fixed")
	flags.BoolVar(&master.MPE, "mpe", false, "take MIDI Polyphonic Expression")
}

// load reads the performance that the flags describe, and prints any warnings.
// Settings change the named sound or, if none is named, every sound.
func (f *soundFlags) load(name string, bank performance.Bank) (performance.Performance, error) {
	request := f.request
	request.Patch, request.Bank = name, bank
	p, warnings, err := performance.Load(request)
	sayWarnings(warnings)
	if _, inSetting := errors.AsType[performance.SettingError](err); inSetting {
		err = usageError{err}
	}
	return p, err
}

func sayWarnings(warnings []string) {
	for _, warning := range warnings {
		say("sideband: warning: %s", warning)
	}
}

// loadScene gives a scene's parts the tuning and the master settings of the flags.
func (f *soundFlags) loadScene(parts map[int]*patch.Patch) (p performance.Performance, err error) {
	p = performance.FromParts(parts)
	p.Master = f.request.Master
	p.Tuning, err = tuning.Load(f.request.Scale, f.request.Keymap, f.request.A4Hz)
	return p, err
}

// engineConfig sets an engine up for a performance, at the rate of the flags.
func (f *soundFlags) engineConfig(p performance.Performance) engine.Config {
	config := p.Config()
	config.Rate = f.rate
	return config
}

// A score gives sorted events at any sample rate.
type score func(rate int) []engine.Event

// readSong warns of what is ignored. isGeneralMIDI says that no patch takes the place of the song's sounds.
func readSong(path string, isGeneralMIDI bool) (*midiin.Song, error) {
	song, err := midiin.ReadSong(path)
	if err != nil {
		return nil, err
	}
	if warning := song.FullWarning(isGeneralMIDI && !song.IsTake()); warning != "" {
		say("sideband: warning: %s", warning)
	}
	return song, nil
}

func withoutProgramChanges(song score) score {
	programChange := engine.ProgramChange(1, 0).Status
	return func(rate int) []engine.Event {
		return slices.DeleteFunc(song(rate), func(e engine.Event) bool { return e.Status&0xF0 == programChange })
	}
}

// optional is the one argument of a command, or "".
func optional(args []string) string {
	if len(args) == 0 {
		return ""
	}
	return args[0]
}
