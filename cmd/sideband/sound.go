package main

import (
	"cmp"
	"slices"

	"github.com/spf13/pflag"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/live"
	"github.com/sideband-synth/sideband/internal/performance/library"
	"github.com/sideband-synth/sideband/internal/performance/tuning"
	"github.com/sideband-synth/sideband/midiin"
	"github.com/sideband-synth/sideband/patch"
	"github.com/sideband-synth/sideband/patches"
)

const (
	defaultPatch  = "organ"
	defaultRate   = 48000
	defaultVoices = 256

	minRate, maxRate     = 8000, 384000
	maxVoices            = 8192
	minGainDB, maxGainDB = -120, 120
	minA4Hz, maxA4Hz     = 20, 4000
	maxTranspose         = 127

	songTailSeconds = 15
	noteTailSeconds = 120
)

// soundFlags are the flags that shape the engine, live or not.
type soundFlags struct {
	config   engine.Config
	settings []string
	parts    [midiChannels]string

	scale, keymap string
	a4Hz          float64

	// files are those that the loaded patches came from.
	files []live.File
}

// addEngine adds the flags that any sound has.
func (f *soundFlags) addEngine(flags *pflag.FlagSet) {
	c := &f.config
	c.Voices = defaultVoices
	flags.Var(wholeNumber(&c.Rate, "HZ", minRate, maxRate), "rate", "sample rate (default 48000, or the device's)")
	flags.Var(wholeNumber(&c.Voices, "N", 1, maxVoices), "voices", "most notes that sound at once")
	flags.Var(number(&c.GainDB, "DB", minGainDB, maxGainDB), "gain", "raise or lower the level")
	flags.Var(wholeNumber(&c.Transpose, "SEMITONES", -maxTranspose, maxTranspose), "transpose", "shift every key")
	flags.Var(word(&f.scale, "FILE.scl"), "scale", "tune to a Scala scale")
	flags.Var(word(&f.keymap, "FILE.kbm"), "keymap", "lay the scale on the keys by a Scala mapping")
	flags.Var(number(&f.a4Hz, "HZ", minA4Hz, maxA4Hz), "a4", "the pitch of A4 (default 440)")
	flags.Uint64Var(&c.Seed, "seed", 0, "start the random numbers from `N`")
}

// addPatching adds the flags that say what plays each channel, and how.
func (f *soundFlags) addPatching(flags *pflag.FlagSet) {
	c := &f.config
	flags.Var(words(&f.settings, "KEY=VALUE"), "set", "change the patch: index.max=3; repeatable")
	flags.Var(parts(&f.parts), "part", "give a channel its own patch; repeatable")
	flags.Var(wholeNumber(&c.Channel, "N", 1, midiChannels), "channel", "hear only this MIDI channel")
	flags.Var(choice(&c.VelocityCurve, "NAME", "linear", "soft", "hard", "fixed"), "velocity-curve", "linear, soft, hard or fixed")
	flags.BoolVar(&c.MPE, "mpe", false, "take MIDI Polyphonic Expression")
}

// tuned returns the configuration that the flags give, before any patch.
func (f *soundFlags) tuned() (config engine.Config, err error) {
	config = f.config
	config.Tuning, err = tuning.Load(f.scale, f.keymap, f.a4Hz)
	return config, err
}

// load reads the patches: the named one, or the default, and the parts.
// Settings change the named patch or, if none is named, every patch.
func (f *soundFlags) load(name string) (engine.Config, error) {
	var partSettings []string
	if name == "" {
		partSettings = f.settings
	}
	config, err := f.loadParts(partSettings)
	if err == nil {
		config.Patch, err = f.loadPatch(cmp.Or(name, defaultPatch), f.settings)
	}
	return config, err
}

func (f *soundFlags) loadParts(settings []string) (engine.Config, error) {
	config, err := f.tuned()
	if err != nil {
		return config, err
	}
	config.Parts = map[int]*patch.Patch{}
	for i, part := range f.parts {
		// Parts of one name are one patch, as the manuals of one organ must be.
		if first := slices.Index(f.parts[:], part); part != "" && first < i {
			config.Parts[i+1] = config.Parts[first+1]
		} else if part != "" {
			if config.Parts[i+1], err = f.loadPatch(part, settings); err != nil {
				return config, err
			}
		}
	}
	return config, nil
}

// loadPatch reads a patch, applies settings to it, and notes its file if it has one.
func (f *soundFlags) loadPatch(name string, settings []string) (*patch.Patch, error) {
	entry, p, err := readPatch(name)
	if err != nil {
		return nil, err
	}
	if len(settings) > 0 {
		if p, err = p.With(settings...); err != nil {
			return nil, usageError{err}
		}
	}
	if entry.Path != "" {
		f.files = append(f.files, live.File{Patch: p, Path: entry.Path, Settings: settings})
	}
	return p, nil
}

// readPatch finds and reads a patch, and warns of a user's patch that is empty.
func readPatch(name string) (library.Entry, *patch.Patch, error) {
	entry, err := library.Find(name)
	if err != nil {
		return entry, nil, err
	}
	p, err := entry.Load()
	if err == nil && entry.IsEmpty() {
		advice := ""
		if factory, ok := entry.Factory(); ok {
			advice = "; delete it to get the factory's " + factory.Name + " back"
		}
		say("sideband: warning: %s is empty, so it is a plain sine%s", entry.Path, advice)
	}
	return entry, p, err
}

// loadForSong gives a song that has no patch the General MIDI sounds. Settings
// change its programs and the parts, but not the drums.
func (f *soundFlags) loadForSong() (engine.Config, error) {
	config, err := f.loadParts(f.settings)
	if err != nil {
		return config, err
	}
	if config.Bank, config.Drums, err = patches.GeneralMIDI(); err != nil {
		return config, err
	}
	for i := 0; i < len(config.Bank) && len(f.settings) > 0; i++ {
		if config.Bank[i], err = config.Bank[i].With(f.settings...); err != nil {
			return config, usageError{err}
		}
	}
	config.Patch = config.Bank[0]
	return config, nil
}

// loadWithBank is load, with the factory bank under program changes.
func (f *soundFlags) loadWithBank(name string) (engine.Config, error) {
	config, err := f.load(name)
	if err == nil {
		config.Bank, err = library.FactoryBank()
	}
	return config, err
}

// A score gives sorted events at any sample rate.
type score func(rate int) []engine.Event

func readSong(path string) (score, error) {
	song, err := midiin.ReadSong(path)
	if err != nil {
		return nil, err
	}
	if warning := song.Warning(); warning != "" {
		say("sideband: warning: %s", warning)
	}
	return song.Events, nil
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
