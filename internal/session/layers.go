package session

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/syntax"
	"github.com/sideband-synth/sideband/patch"
)

// firstLayer names the pair of a patch that had no layers, since its top level stops sounding once it has some.
const firstLayer = "main"

// AddLayer adds a layer to a zone's patch and returns its name. It makes up a name for "".
func (s *Session) AddLayer(id engine.ZoneID, name string) (string, error) {
	err := s.restructure(id, func(p *patch.Patch) (settings []string, err error) {
		if name == "" {
			name = unusedName(p, "layer", "layer", max(len(p.Layers()), 1)+1)
		}
		if name, err = newLayerName(p, name); err != nil {
			return nil, err
		}
		if len(p.Layers()) == 0 && name != firstLayer {
			settings = append(settings, "layer."+firstLayer+".level=1")
		}
		return append(settings, "layer."+name+".level=1"), nil
	})
	return name, err
}

// DuplicateLayer adds a copy of a layer, and of the controls that move it, and returns the copy's name.
func (s *Session) DuplicateLayer(id engine.ZoneID, layer string) (name string, err error) {
	err = s.restructure(id, func(p *patch.Patch) (settings []string, err error) {
		if err := checkLayer(p, layer); err != nil {
			return nil, err
		}
		name = unusedName(p, "layer", strings.TrimRight(layer, "-0123456789")+"-", 2)
		all := statementsOf(p)
		settings = movedTable(all, "layer."+layer, "layer."+name)
		for _, control := range controlsOfLayer(p, layer) {
			copied := "control." + unusedName(p, "control", strings.TrimPrefix(control, "control.")+"-", 2)
			settings = append(settings, movedTable(all, control, copied)...)
			settings = append(settings, copied+".target="+retargeted(p, control, name))
		}
		return settings, nil
	})
	return name, err
}

// RenameLayer gives a layer another name, which it returns as the patch spells it. The layer keeps its place and its controls.
func (s *Session) RenameLayer(id engine.ZoneID, layer, name string) (string, error) {
	err := s.command(id, func(d *draft) (err error) {
		s.commit(d)
		p := d.patch
		if err := checkLayer(p, layer); err != nil || strings.EqualFold(strings.TrimSpace(name), layer) {
			name = layer
			return err
		}
		if name, err = newLayerName(p, name); err != nil {
			return err
		}
		all, settings := statementsOf(p), []string{"layer="} // a new layer comes last, so all are written anew
		for _, old := range p.Layers() {
			next := old
			if old == layer {
				next = name
			}
			settings = append(settings, movedTable(all, "layer."+old, "layer."+next)...)
		}
		for _, control := range controlsOfLayer(p, layer) {
			settings = append(settings, control+".target="+retargeted(p, control, name))
		}
		renamed, err := p.With(settings...)
		if err != nil {
			return err
		}
		d.listening = d.listening.renamed(layer, name)
		s.remember(d, p)
		s.setPatch(d, renamed)
		return nil
	})
	return name, err
}

// RemoveLayer takes a layer out of a zone's patch, with the controls that move it.
func (s *Session) RemoveLayer(id engine.ZoneID, layer string) error {
	return s.restructure(id, func(p *patch.Patch) ([]string, error) {
		if err := checkLayer(p, layer); err != nil {
			return nil, err
		}
		if len(p.Layers()) == 1 {
			return nil, errors.New("that is the only layer; add another before you remove it")
		}
		return removals(append(controlsOfLayer(p, layer), "layer."+layer)), nil
	})
}

// restructure makes one edit out of settings that are worked out from the patch, with the player's moves in it.
func (s *Session) restructure(id engine.ZoneID, settingsFor func(*patch.Patch) ([]string, error)) error {
	return s.command(id, func(d *draft) error {
		s.commit(d)
		settings, err := settingsFor(d.patch)
		if err != nil {
			return err
		}
		return s.edit(d, gesture{}, settings...)
	})
}

func checkLayer(p *patch.Patch, layer string) error {
	if !slices.Contains(p.Layers(), layer) {
		return fmt.Errorf("the patch has no layer named %q", syntax.Brief(layer))
	}
	return nil
}

// newLayerName refuses what a setting would misread, and leaves other mistakes to the patch.
func newLayerName(p *patch.Patch, name string) (string, error) {
	name = strings.ToLower(strings.TrimSpace(name))
	switch {
	case name == "" || strings.ContainsAny(name, ".="):
		return "", fmt.Errorf("a layer's name has 1 to %d letters, digits, spaces, - and _", syntax.MaxNameLetters)
	case slices.Contains(p.Layers(), name):
		return "", errors.New("the patch already has a layer of that name")
	}
	return name, nil
}

// unusedName names a layer or a control by a stem, which is cut if it is long, and the first free number.
func unusedName(p *patch.Patch, owner, stem string, number int) string {
	const roomForNumber = 3
	letters := []rune(stem)
	stem = string(letters[:min(len(letters), syntax.MaxNameLetters-roomForNumber)])
	for p.Has(fmt.Sprint(owner, ".", stem, number)) {
		number++
	}
	return fmt.Sprint(stem, number)
}

// movedTable returns the settings that write what one table holds into another.
func movedTable(all []statement, from, to string) (settings []string) {
	for _, st := range all {
		if st.key == from || strings.HasPrefix(st.key, from+".") {
			settings = append(settings, to+strings.TrimPrefix(st.key, from)+"="+st.value)
		}
	}
	return settings
}

// controlsOfLayer returns the tables of the controls whose targets are in a layer.
func controlsOfLayer(p *patch.Patch, layer string) (tables []string) {
	for _, name := range p.Controls() {
		if table := "control." + name; strings.HasPrefix(p.Text(table+".target"), "layer."+layer+".") {
			tables = append(tables, table)
		}
	}
	return tables
}

// retargeted returns a control's target as it would be in another layer.
func retargeted(p *patch.Patch, control, layer string) string {
	return "layer." + layer + "." + FieldOf(p.Text(control+".target")).Param.Key
}

// removals returns the settings that remove keys or tables.
func removals(keys []string) (settings []string) {
	for _, key := range keys {
		settings = append(settings, key+"=")
	}
	return settings
}
