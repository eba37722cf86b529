package session

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/sideband-synth/sideband/internal/performance/tuning"
)

const standardA4 = 440

// Scales lists the names of the built-in temperaments, and then the paths of the scales in the
// user's folder and of the one of the start. It waits for the disk.
func (s *Session) Scales() (scales []string) {
	for _, temperament := range tuning.Temperaments() {
		scales = append(scales, temperament.Name)
	}
	scales = append(scales, tuning.Files(tuning.ScaleExtension)...)
	if first := s.config.Origins.Tuning.Scale; !tuning.IsBuiltIn(first) {
		return withFirst(scales, first)
	}
	return scales
}

// Keymaps lists the paths of the mappings in the user's folder and of the one of the start. It waits for the disk.
func (s *Session) Keymaps() []string {
	return withFirst(tuning.Files(tuning.KeymapExtension), s.config.Origins.Tuning.Keymap)
}

func withFirst(listed []string, first string) []string {
	if first == "" || slices.Contains(listed, first) {
		return listed
	}
	return append(listed, first)
}

// ChooseScale tunes the notes to come to one of the Scales. "" is equal temperament,
// and takes any mapping away too. It waits for the disk.
func (s *Session) ChooseScale(scale string) error {
	if scale != "" && !slices.Contains(s.Scales(), scale) {
		return fmt.Errorf("there is no scale %.100q", scale)
	}
	return s.changeTuning(func(source *tuning.Source) {
		source.Scale = scale
		if scale == "" {
			source.Keymap = ""
		}
	})
}

// ChooseKeymap lays the scale on the keys by one of the Keymaps, or with "" key by key. It waits for the disk.
func (s *Session) ChooseKeymap(keymap string) error {
	if keymap != "" && !slices.Contains(s.Keymaps(), keymap) {
		return fmt.Errorf("there is no keyboard mapping %.100q", keymap)
	}
	return s.changeTuning(func(source *tuning.Source) { source.Keymap = keymap })
}

// ImportTuning puts a Scala scale or mapping in the user's folder, and chooses it. It waits for the disk.
func (s *Session) ImportTuning(name string, contents []byte) error {
	path, err := tuning.Import(name, contents)
	if err != nil {
		return err
	}
	if tuning.HasExtension(path, tuning.KeymapExtension) {
		return s.ChooseKeymap(path)
	}
	return s.ChooseScale(path)
}

// changeTuning leaves A4 at the pitch that it has, so that the player stays in tune with the band.
func (s *Session) changeTuning(change func(*tuning.Source)) error {
	s.settings.choosing.Lock()
	defer s.settings.choosing.Unlock()
	source := s.Settings().Tuning
	change(&source)
	source.A4Hz = standardA4
	hz, err := source.Load()
	if err != nil {
		return err
	}
	s.mu.Lock()
	next := s.Settings()
	next.tuneTo(source, hz, cmp.Or(next.Tuning.A4Hz, standardA4))
	s.playSettings(next)
	s.mu.Unlock()
	s.keep("scale", "keymap", "a4")
	_ = s.writeSettings() // the change has been made, and the Settings say if it is not kept
	return nil
}

// tuneTo takes a source and its frequencies to another A4. The standard tuning needs no key in the config file.
func (s *Settings) tuneTo(source tuning.Source, hz []float64, a4Hz float64) {
	s.Tuning, s.Hz = source.AtPitch(hz, a4Hz)
	if s.Tuning == (tuning.Source{A4Hz: standardA4}) {
		s.Tuning, s.Hz = tuning.Source{}, nil
	}
}
