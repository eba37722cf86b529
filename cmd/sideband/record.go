package main

import (
	"errors"
	"fmt"

	"github.com/spf13/pflag"

	"github.com/sideband-synth/sideband/internal/performance/library"
	"github.com/sideband-synth/sideband/internal/session"
	"github.com/sideband-synth/sideband/internal/session/record"
)

// recordFlags name the files of the take that begins with a performance.
type recordFlags struct {
	paths []string
	force bool
}

func (f *recordFlags) add(flags *pflag.FlagSet) {
	flags.Var(outputFiles(&f.paths, "FILE"), "record", "FILE.wav records what is heard, and FILE.mid\nwhat is played; give it twice for both")
	flags.BoolVar(&f.force, "force", false, "let --record replace a file")
}

// files has the last path of each kind, as with any flag that is given again.
func (f *recordFlags) files() (files record.Files) {
	for _, path := range f.paths {
		chosen := &files.WAV
		if library.IsSongName(path) {
			chosen = &files.MIDI
		}
		if *chosen != "" && *chosen != path {
			say("sideband: warning: --record takes one WAV file and one MIDI file, so %s is written and not %s", path, *chosen)
		}
		*chosen = path
	}
	return files
}

func (f *recordFlags) start(s *session.Session) error {
	if len(f.paths) == 0 {
		if f.force {
			return usagef("--force goes with --record")
		}
		return nil
	}
	files := f.files()
	warnOfMisnamedWAV(files.WAV, "name it .wav, and convert it afterwards")
	err := s.StartRecording(files, f.force)
	if exists, ok := errors.AsType[*record.ExistsError](err); ok {
		return fmt.Errorf("%s exists; choose another name, or add --force to replace it", exists.Path)
	}
	return err
}

// sayRecorded names each file of a take that has ended.
func sayRecorded(take record.Status) {
	if take.WAV != "" && take.Seconds > 0 {
		say("Recorded %s (%.1f s)%s.", take.WAV, take.Seconds, describeGaps(take))
	}
	switch {
	case take.MIDI == "":
	case take.Notes == 1:
		say("Recorded %s (1 note).", take.MIDI)
	default:
		say("Recorded %s (%d notes).", take.MIDI, take.Notes)
	}
}

func describeGaps(take record.Status) string {
	switch take.Gaps {
	case 0:
		return ""
	case 1:
		return fmt.Sprintf(", with a gap of %.2f s", take.GapSeconds)
	}
	return fmt.Sprintf(", with %d gaps of %.2f s in all", take.Gaps, take.GapSeconds)
}
