package session

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"
	"strings"

	"github.com/sideband-synth/sideband/internal/base/text"
	"github.com/sideband-synth/sideband/internal/performance"
	"github.com/sideband-synth/sideband/internal/performance/library"
	"github.com/sideband-synth/sideband/internal/performance/stagefile"
	"github.com/sideband-synth/sideband/internal/session/record"
	"github.com/sideband-synth/sideband/patch"
)

// LearnProfile makes a source the only control of a target in the controller profile, and the target its only
// one. The target is one that stagefile.IsTarget takes. It saves the profile, and so waits for the disk. The
// view gets a notice of the result.
func (v *View) LearnProfile(target, source string) error {
	notices, err := v.session.learnProfile(target, source)
	v.tell(notices, nil)
	return err
}

func (s *Session) learnProfile(target, source string) (notices []string, err error) {
	control, err := profileControl(target, source)
	if err != nil {
		return nil, err
	}
	state := s.published.Load()
	current, _ := state.Zone(state.Current)
	control.Range = learnedRange(FieldOf(control.Target), current.Patch)
	var displaced []string
	saved, err := s.changeProfile(func(file stagefile.Profile) (stagefile.Profile, error) {
		file.Controls = slices.DeleteFunc(slices.Clone(file.Controls), func(c stagefile.Control) bool {
			isRival := c.Source == control.Source || c.Target == control.Target
			if isRival {
				displaced = append(displaced, "control."+c.Name)
			}
			return isRival
		})
		if len(file.Controls) == stagefile.MaxControls {
			return file, fmt.Errorf("the profile has its limit of %d controls; remove one from its file", stagefile.MaxControls)
		}
		control.Name, control.Pickup = unusedControlName(file, control.Source), file.Pickup
		file.Controls = append(file.Controls, control)
		return file.With()
	})
	if err != nil {
		return nil, err
	}
	notices = []string{describeLearned(control)}
	if len(displaced) > 0 {
		notices = append(notices, "It replaces "+strings.Join(displaced, " and ")+".")
	}
	return append(notices, saved), nil
}

// SetPickup has the profile's drawbars and knobs wait until they reach the value
// that is heard, or not. It saves the profile, and so waits for the disk.
func (s *Session) SetPickup(on bool) error {
	saved, err := s.changeProfile(func(file stagefile.Profile) (stagefile.Profile, error) {
		return file.With(fmt.Sprint("pickup=", on))
	})
	if err == nil {
		s.Notify(saved)
	}
	return err
}

// ForgetInProfile takes a target's controls out of the profile. It saves the profile, and so waits for the disk.
func (s *Session) ForgetInProfile(target string) error {
	saved, err := s.changeProfile(func(file stagefile.Profile) (stagefile.Profile, error) {
		others := slices.DeleteFunc(slices.Clone(file.Controls), func(c stagefile.Control) bool { return c.Target == target })
		if len(others) == len(file.Controls) {
			return file, fmt.Errorf("the profile has no control for %s", target)
		}
		file.Controls = others
		return file, nil
	})
	if err == nil {
		s.Notify(saved)
	}
	return err
}

// profileControl checks a target and a source, and spells them as a profile does.
func profileControl(target, source string) (stagefile.Control, error) {
	trial, err := stagefile.Profile{}.With("control.learning.source="+source, "control.learning.target="+target)
	if err != nil {
		return stagefile.Control{}, err
	}
	if len(trial.Controls) == 0 {
		return stagefile.Control{}, errors.New("a control needs a source and a target")
	}
	return trial.Controls[0], nil
}

// learnedRange is nil unless the whole range of a field is too wide to play.
func learnedRange(f Field, p *patch.Patch) []float64 {
	if f.Param.Key == "" {
		return nil
	}
	if low, high := f.KnobRange(f.Number(p)); low != f.Min || high != f.Max {
		return []float64{low, high}
	}
	return nil
}

func unusedControlName(file stagefile.Profile, source string) string {
	name := source
	for n := 2; slices.ContainsFunc(file.Controls, func(c stagefile.Control) bool { return c.Name == name }); n++ {
		name = fmt.Sprint(source, "_", n)
	}
	return name
}

func describeLearned(c stagefile.Control) string {
	switch {
	case record.AnswersToPress(c.Target):
		return fmt.Sprintf("%s is now the switch for %s.", c.Source, c.Target)
	case c.Range != nil:
		return fmt.Sprintf("%s now moves %s from %g to %g, whichever sound plays.", c.Source, c.Target, c.Range[0], c.Range[1])
	}
	return fmt.Sprintf("%s now moves %s, whichever sound plays.", c.Source, c.Target)
}

// changeProfile plays a change of the profile even if it cannot be saved, and returns a line that says whether it was.
func (s *Session) changeProfile(change func(stagefile.Profile) (stagefile.Profile, error)) (notice string, err error) {
	s.disk.Lock()
	defer s.disk.Unlock()
	profile := s.published.Load().Profile
	if profile.File, err = change(profile.File); err != nil {
		return "", err
	}
	isNew := profile.Origin.Path == "" || text.IsSpecial(profile.Origin.Path)
	if isNew {
		profile, err = saveNewProfile(profile)
	} else {
		err = saveProfile(profile)
	}
	switch {
	case err != nil:
		notice = fmt.Sprintf("That lasts until you quit, since the profile is not saved: %v", err)
	case isNew:
		notice = fmt.Sprintf("Saved %s; --controller %s brings it back.", profile.Origin.Path, stem(profile.Origin.Path))
	default:
		notice = "Saved " + profile.Origin.Path + "."
	}
	if refusal := s.playProfile(profile); refusal != nil {
		return "", refusal
	}
	if isNew && err == nil {
		s.keep("controller")
	}
	return notice, nil
}

func (s *Session) playProfile(profile performance.Profile) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	next := s.performance
	next.Profile = profile
	if err := next.Validate(); err != nil {
		return err
	}
	s.performance = next
	s.updateHost()
	s.publish()
	return nil
}

// saveProfile leaves a file that has mistakes alone, since the player may be half way through it.
func saveProfile(profile performance.Profile) error {
	path := profile.Origin.Path
	original, err := text.ReadRegularFile(path, maxFileBytes)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	if _, err := stagefile.ParseProfile(path, original); err != nil {
		return fmt.Errorf("%s has mistakes; mend it first", path)
	}
	return writeFile(path, profile.File.Rewrite(text.Decode(original)))
}

// saveNewProfile writes a profile to the user's folder, under a name that no other has. After an error it is as it came.
func saveNewProfile(profile performance.Profile) (performance.Profile, error) {
	base := "my-" + cmp.Or(profile.Origin.Factory, "controller")
	for name, n := base, 2; ; name, n = fmt.Sprint(base, "-", n), n+1 {
		path, err := library.ControllerPath(name)
		if err != nil {
			return profile, err
		}
		if _, err := os.Lstat(path); err == nil {
			continue
		}
		saved := performance.Profile{File: profile.File, Origin: performance.Origin{Path: path}}
		saved.File.Name = name
		if err := writeFile(path, string(saved.File.TOML())); err != nil {
			return profile, err
		}
		return saved, nil
	}
}
