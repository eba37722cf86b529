package performance

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/text"
	"github.com/sideband-synth/sideband/internal/performance/library"
	"github.com/sideband-synth/sideband/internal/performance/stagefile"
)

// resolve reads what a setup's zones name, and flattens the setups among that.
func (r *reader) resolve(file stagefile.Setup, origin Origin) (Sound, error) {
	if len(file.Zones) == 0 {
		return Sound{}, errors.New("a setup needs at least one zone")
	}
	r.within = append(r.within, origin)
	defer func() { r.within = r.within[:len(r.within)-1] }()
	sound := Sound{Setup: file, Origin: origin}
	var mistakes []error
	var inputs Inputs
	for _, written := range file.Zones {
		inner, err := r.resolveZone(written, origin.Path)
		if err == nil {
			inputs, err = inputs.withThoseOf(inner)
			err = referredBy(written.Patch, err)
		}
		if err != nil {
			mistakes = append(mistakes, err)
			continue
		}
		sound.Zones = append(sound.Zones, inner.Zones...)
		if len(sound.Zones) > stagefile.MaxZones {
			mistakes = append(mistakes, written.Patch.At.Errorf("with the setups within it, this one has more zones than the limit of %d; leave some out",
				stagefile.MaxZones))
			break
		}
		sound.Nested = append(sound.Nested, inner.Nested...)
		if inner.IsSetup() && inner.Origin.Path != "" {
			sound.Nested = append(sound.Nested, inner.Origin.Path)
		}
	}
	if len(mistakes) > 0 {
		return Sound{}, joinMistakes(mistakes)
	}
	slices.Sort(sound.Nested)
	sound.Nested = slices.Compact(sound.Nested)
	sound.shareCabinets()
	return sound, nil
}

// resolveZone returns the sound that a zone names, as that zone plays it.
func (r *reader) resolveZone(written stagefile.Zone, from string) (Sound, error) {
	sound, err := r.follow(from, written.Patch)
	if err != nil {
		return Sound{}, err
	}
	if sound, err = r.withSettings(sound, written.Settings); err != nil {
		mistakes := flatten([]error{err})
		for i, mistake := range mistakes {
			mistakes[i] = written.SettingsAt.Errorf("zone.%s.set does not fit %w", written.Name, mistake)
		}
		return Sound{}, errors.Join(mistakes...)
	}
	sound.Zones = slices.Clone(sound.Zones)
	for i := range sound.Zones {
		z := &sound.Zones[i]
		if !sound.IsSetup() {
			z.Keys, z.Velocities = written.Keys, written.Velocities
		}
		if err := z.nestIn(written); err != nil {
			return Sound{}, written.Patch.At.Errorf("zone.%s %w", z.Name, err)
		}
	}
	return sound, nil
}

// nestIn leaves a zone only what an outer one lets through, and adds that one's shifts to its own.
func (z *Zone) nestIn(outer stagefile.Zone) error {
	inner := *z
	z.Name = strings.TrimSuffix(outer.Name+"."+inner.Name, ".")
	z.Keys, z.Velocities = overlap(inner.Keys, outer.Keys), overlap(inner.Velocities, outer.Velocities)
	z.OnlyChannel = cmp.Or(inner.OnlyChannel, outer.Channel)
	z.Ignores |= outer.Ignores
	z.Transpose += outer.Transpose
	z.GainDB += outer.GainDB
	z.Pan = min(max(inner.Pan+outer.Pan, -1), 1)
	if !containsInAnyCase(inner.InputName, outer.Input) {
		z.InputName = outer.Input
	}
	switch {
	case z.Keys[0] > z.Keys[1]:
		return fmt.Errorf("is left with no keys: it has %s to %s, within %s to %s; widen one of the two",
			text.KeyName(inner.Keys[0]), text.KeyName(inner.Keys[1]), text.KeyName(outer.Keys[0]), text.KeyName(outer.Keys[1]))
	case z.Keys == engine.Zone{}.Keys: // which the engine takes for every key
		return errors.New("has only the key C-1; give it at least one more, or another")
	case z.Velocities[0] > z.Velocities[1]:
		return fmt.Errorf("is left with no velocities: it has %d to %d, within %d to %d; widen one of the two",
			inner.Velocities[0], inner.Velocities[1], outer.Velocities[0], outer.Velocities[1])
	case outer.Channel != 0 && z.OnlyChannel != outer.Channel:
		return fmt.Errorf("would hear nothing: it has channel %d, within channel %d; leave one of the two out", inner.OnlyChannel, outer.Channel)
	case !containsInAnyCase(z.InputName, inner.InputName):
		return fmt.Errorf("has the input %q, within the input %q; leave one of the two out", inner.InputName, outer.Input)
	case max(z.Transpose, -z.Transpose) > MaxTranspose:
		return fmt.Errorf("is transposed by %d in all; keep the sum within %d either way", z.Transpose, MaxTranspose)
	case math.Abs(z.GainDB) > MaxGainDB:
		return fmt.Errorf("has a gain of %g dB in all; keep the sum within %d either way", z.GainDB, MaxGainDB)
	}
	return nil
}

func overlap(a, b [2]int) [2]int { return [2]int{max(a[0], b[0]), min(a[1], b[1])} }

func containsInAnyCase(whole, part string) bool {
	return strings.Contains(strings.ToLower(whole), strings.ToLower(part))
}

// checkCircle refuses an entry that is one of the setups being resolved, under whatever name.
func (r *reader) checkCircle(entry library.Entry) error {
	wanted := OriginOf(entry)
	start := slices.IndexFunc(r.within, func(o Origin) bool {
		if o.Path == "" || wanted.Path == "" {
			return o.Equal(wanted)
		}
		return realPath(o.Path) == realPath(wanted.Path)
	})
	if start < 0 {
		return nil
	}
	var circle []string
	for _, o := range append(slices.Clone(r.within[start:]), wanted) {
		circle = append(circle, cmp.Or(o.Factory, filepath.Base(o.Path)))
	}
	remedy := "name a patch here, or another setup"
	if factory, ok := entry.Factory(); ok && entry.Path != "" {
		remedy = "to use the factory's " + factory.Name + " in it, give your setup another name"
	}
	return fmt.Errorf("the setup includes itself (%s); %s", strings.Join(circle, " > "), remedy)
}
