package session

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/param"
	"github.com/sideband-synth/sideband/internal/base/syntax"
	"github.com/sideband-synth/sideband/internal/performance"
	"github.com/sideband-synth/sideband/internal/performance/stagefile"
)

// The commands in this file name an entry as the set list does, in any letter case.
// Each is one step of undo, and may wait for the disk.

// AddEntry appends an entry for a sound that is named as on the command line, and returns the entry's
// name, which is made from a title. The first entry starts a set list, and is gone to.
func (s *Session) AddEntry(sound, title string) (name string, err error) {
	var isFirst bool
	err = s.editSetList(gesture{}, func(v *setListVersion) error {
		reference, err := findReference(sound, v.Path)
		if err != nil {
			return err
		}
		isFirst = len(v.Entries) == 0
		name, err = v.add(cmp.Or(title, stem(reference)), reference, 0)
		return err
	})
	if err == nil && isFirst {
		err = s.GoToEntry(name)
	}
	return name, err
}

// AddEntryOf is AddEntry for the sound that a zone belongs to. Unless that is another entry's or a
// part's, the entry takes it over as it sounds, with its unsaved edits, and is gone to.
func (s *Session) AddEntryOf(id engine.ZoneID) (name string, err error) {
	var number soundNumber
	err = s.editSetList(gesture{}, func(v *setListVersion) error {
		state := s.published.Load()
		zone, ok := state.Zone(id)
		if !ok {
			return ErrNoZone
		}
		title := state.SoundName(zone)
		origin, edited := state.originOfSound(zone)
		if len(zone.Entries) == 0 && !isPart(zone.Zone) {
			number = numberOfSound(&zone.Zone)
		}
		switch {
		case origin.Factory == "" && origin.Path == "":
			return fmt.Errorf("a set list names its sounds, and %s has no name in your library yet; save it first", title)
		case len(origin.Settings) > 0 && !slices.Equal(origin.Settings, v.Settings):
			return fmt.Errorf("%s is changed by --set, which a set list cannot hold; save it first", title)
		case number == 0 && edited:
			return fmt.Errorf("%s has unsaved edits, which a second copy would lack; save it first", title)
		}
		name, err = v.add(title, referenceTo(origin, v.Path), number)
		return err
	})
	if err == nil && number != 0 {
		err = s.GoToEntry(name)
	}
	return name, err
}

// originOfSound describes the sound that a zone belongs to.
func (st State) originOfSound(zone Zone) (origin performance.Origin, edited bool) {
	if setup, ok := st.SetupOf(zone); ok {
		return setup.Origin, setup.Edited
	}
	return zone.Origin, zone.Edited
}

func (v *setListVersion) add(title, reference string, sound soundNumber) (name string, err error) {
	const roomForNumber = len(" 256")
	if len(v.Entries) == stagefile.MaxEntries {
		return "", fmt.Errorf("a set list has at most %d entries; remove one, or start another list", stagefile.MaxEntries)
	}
	letters := []rune(strings.Join(strings.Fields(title), " "))
	base := cmp.Or(string(letters[:min(len(letters), syntax.MaxNameLetters-roomForNumber)]), "Entry")
	name = base
	for n := 2; positionOfEntry(v.Entries, name) >= 0; n++ {
		name = fmt.Sprint(base, " ", n)
	}
	v.Entries, v.sounds = append(v.Entries, performance.Entry{Name: name, Sound: reference}), append(v.sounds, sound)
	return name, nil
}

// positionOfEntry compares names in lower case, as a file's reader does. For some letters, that is not case folding.
func positionOfEntry(entries []performance.Entry, name string) int {
	name = strings.ToLower(name)
	return slices.IndexFunc(entries, func(e performance.Entry) bool { return strings.ToLower(e.Name) == name })
}

func errNoEntry(name string) error {
	return fmt.Errorf("the set list has no entry named %q", syntax.Brief(name))
}

// editEntry is editSetList for a change that needs an entry's position.
func (s *Session) editEntry(g gesture, name string, change func(v *setListVersion, position int) error) error {
	return s.editSetList(g, func(v *setListVersion) error {
		position := positionOfEntry(v.Entries, name)
		if position < 0 {
			return errNoEntry(name)
		}
		return change(v, position)
	})
}

// RemoveEntry takes an entry out. If it was playing, the one that takes its position plays.
func (s *Session) RemoveEntry(name string) error {
	return s.editEntry(gesture{}, name, func(v *setListVersion, at int) error {
		v.Entries, v.sounds = slices.Delete(v.Entries, at, at+1), slices.Delete(v.sounds, at, at+1)
		return nil
	})
}

// MoveEntry gives an entry another position, which counts from 0. The entry that is playing plays on.
func (s *Session) MoveEntry(name string, to int) error {
	return s.editEntry(gesture{}, name, func(v *setListVersion, from int) error {
		to = min(max(to, 0), len(v.Entries)-1)
		v.Entries, v.sounds = withMoved(v.Entries, from, to), withMoved(v.sounds, from, to)
		return nil
	})
}

func withMoved[T any](items []T, from, to int) []T {
	item := items[from]
	return slices.Insert(slices.Delete(items, from, from+1), to, item)
}

// RenameEntry gives an entry a name that no other has.
func (s *Session) RenameEntry(name, newName string) error {
	newName = strings.TrimSpace(newName)
	return s.editEntry(gesture{}, name, func(v *setListVersion, at int) error {
		if other := positionOfEntry(v.Entries, newName); other >= 0 && other != at {
			return fmt.Errorf("entry %d is named %s already; choose another name", other+1, v.Entries[other].Name)
		}
		v.Entries[at].Name = newName
		return stagefile.CheckEntryName(newName)
	})
}

// SetEntrySound gives an entry another sound, named as on the command line.
func (s *Session) SetEntrySound(name, sound string) error {
	return s.editEntry(gesture{}, name, func(v *setListVersion, at int) (err error) {
		v.sounds[at] = 0
		v.Entries[at].Sound, err = findReference(sound, v.Path)
		return err
	})
}

// DragEntry changes an entry by settings, as stagefile.Entry's With takes them, other than its sound and
// its backing. All the calls that name one drag are one step of undo, and each with the drag "" is its own.
func (s *Session) DragEntry(name, drag string, settings ...string) error {
	return s.editEntry(gesture{drag: drag}, name, func(v *setListVersion, at int) error { return v.set(at, settings...) })
}

// StepEntry moves a number among stagefile.EntryKeys some steps up or down.
func (s *Session) StepEntry(name, key string, steps int) error {
	return s.editEntry(s.stepping(name+"."+key), name, func(v *setListVersion, at int) error {
		keys := stagefile.EntryKeys()
		i := slices.IndexFunc(keys, func(p param.Param) bool { return p.Key == key && p.Kind != param.KindText })
		if i < 0 {
			return ErrNoSteps
		}
		return v.set(at, key+"="+formatNumber(keys[i].Stepped(NumberOfText(keys[i], v.Entries[at].Written().Text(key)), steps)))
	})
}

func (v *setListVersion) set(at int, settings ...string) error {
	before := v.Entries[at].Written()
	after, err := before.With(settings...)
	if err != nil {
		return err
	}
	if after.Sound.Name != before.Sound.Name || after.Backing.Name != before.Backing.Name {
		return errors.New("an entry's sound and its backing song are chosen, and not typed")
	}
	v.Entries[at] = performance.EntryOf(after, v.Entries[at].Song)
	return nil
}

// GoToEntry plays an entry. It is no edit, and does not wait.
func (s *Session) GoToEntry(name string) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	position := positionOfEntry(s.performance.SetList.Entries, name)
	if position < 0 {
		return errNoEntry(name)
	}
	s.goToEntry(position)
	s.publish()
	return nil
}

func (s *Session) goToEntry(position int) {
	zones := slices.DeleteFunc(slices.Clone(s.performance.Zones), func(z performance.Zone) bool { return !slices.Contains(z.Entries, position) })
	s.commit(s.draftsOf(zones)...) // the engine forgets the moves of an entry that is chosen
	if current, _ := s.performance.Zone(s.current); !isPart(current) && !slices.Contains(current.Entries, position) {
		s.current = zones[0].ID
	}
	s.sendAfterUpdate(engine.ChooseEntry(position))
}
