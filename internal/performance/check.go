package performance

import (
	"slices"
	"strings"

	"github.com/sideband-synth/sideband/internal/performance/library"
	"github.com/sideband-synth/sideband/internal/performance/stagefile"
)

// Check reads a patch, a setup, a set list or a profile, with all that it names, and returns its mistakes.
// A name that no sound has may be a profile's. There may be warnings beside an error.
func Check(name string) (warnings []string, err error) {
	r := newReader()
	err = r.check(name)
	return r.warnings, err
}

func (r *reader) check(name string) error {
	entry, err := library.Find(name)
	if err != nil {
		if slices.ContainsFunc(ProfileNames(), func(profile string) bool { return strings.EqualFold(profile, name) }) {
			_, err = r.profile(name)
		}
		return err
	}
	data, err := entry.Read()
	if err != nil {
		return err
	}
	switch stagefile.KindOf(data) {
	case stagefile.KindSetList:
		_, err = r.parseSetList(entry.Path, data, nil)
	case stagefile.KindProfile:
		_, err = parseProfile(entry.Path, data)
	default:
		_, err = r.parseSound(entry, data)
	}
	return err
}
