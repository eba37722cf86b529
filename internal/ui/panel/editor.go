package panel

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	tea "charm.land/bubbletea/v2"

	"github.com/sideband-synth/sideband/patch"
)

// coarseSteps is how many steps an arrow takes with shift.
const coarseSteps = 10

// An editor is the list of a patch's parameters.
type editor struct {
	list
	fields []field
}

// arrange lists the draft's parameters, and keeps the cursor on its key. The
// order comes from the saved patch, so that rows do not move under an edit.
func (e *editor) arrange(d *draft) {
	selected, _ := e.selected()
	keys := allKeys(d.patch)
	first := slices.DeleteFunc(mainKeys(d.saved), func(key string) bool { return !slices.Contains(keys, key) })
	keys = slices.DeleteFunc(keys, func(key string) bool { return slices.Contains(first, key) })
	var named, described []field
	for _, key := range slices.Concat(first, keys) {
		switch f := newField(key); {
		case e.matches(key):
			named = append(named, f)
		case e.matches(key, f.Help):
			described = append(described, f)
		}
	}
	e.fields = slices.Concat(named, described)
	e.cursor = max(min(e.cursor, len(e.fields)-1), 0)
	e.goTo(selected.key)
}

func (e *editor) goTo(key string) {
	if i := slices.IndexFunc(e.fields, func(f field) bool { return f.key == key }); i >= 0 {
		e.cursor = i
	}
}

func (e *editor) selected() (field, bool) {
	if e.cursor >= len(e.fields) {
		return field{}, false
	}
	return e.fields[e.cursor], true
}

// mainKeys are those that shape a patch most, in the order to try them.
func mainKeys(p *patch.Patch) (keys []string) {
	if p.Has("organ") {
		for bar := range drawbarFeet {
			keys = append(keys, fmt.Sprint(drawbarPrefix, bar+1))
		}
		return append(keys, "organ.percussion", "organ.scanner", "organ.click", "rotary.speed", "drive.amount", "reverb.mix", "level")
	}
	for _, key := range []string{
		"index.max", "modulator.ratio", "modulator.hz", "carrier.ratio", "carrier.hz", "modulator.feedback",
		"index.decay", "amp.attack", "amp.decay", "amp.release",
	} {
		keys = append(keys, whereItSounds(p, key)...)
	}
	return append(keys, "reverb.mix", "level")
}

// whereItSounds returns the places, at the top and in layers, where a key is in force.
func whereItSounds(p *patch.Patch, key string) (keys []string) {
	inherited := len(p.Layers()) == 0
	for _, layer := range p.Layers() {
		if own := "layer." + layer + "." + key; !p.Overrides(own) {
			inherited = true
		} else if p.Has(own) {
			keys = append(keys, own)
		}
	}
	table, word, _ := strings.Cut(key, ".")
	displaced := word == "hz" && !p.Has(key) || word == "ratio" && p.Has(table+".hz") ||
		(word == "attack" || word == "decay") && p.Has(table+".points")
	if inherited && !displaced {
		keys = slices.Insert(keys, 0, key)
	}
	return keys
}

// allKeys are the patch's own keys, then each control's, then each layer's.
func allKeys(p *patch.Patch) (keys []string) {
	var ofControl, ofLayer []string
	for _, param := range patch.Params() {
		if word, isControl := strings.CutPrefix(param.Key, "control.NAME."); isControl {
			ofControl = append(ofControl, word)
			continue
		}
		keys = append(keys, param.Key)
		if param.PerLayer {
			ofLayer = append(ofLayer, param.Key)
		}
	}
	add := func(owner string, names, words []string) {
		for _, name := range names {
			for _, word := range words {
				keys = append(keys, owner+name+"."+word)
			}
		}
	}
	add("control.", p.Controls(), ofControl)
	add("layer.", p.Layers(), ofLayer)
	return keys
}

func (m *model) editKey(name string) {
	e := &m.editor
	switch name {
	case "/":
		m.find("Find a parameter", &e.list, func() { e.arrange(m.draft) }, func() {})
	case "esc":
		e.search = ""
		e.arrange(m.draft)
	case "n", "ctrl+n":
		m.ask("Name of the new layer", "", m.addLayer)
	case "=":
		m.ask("Set KEY=VALUE, or remove with KEY=", "", func(setting string) (tea.Cmd, error) { return nil, m.edit("", setting) })
	default:
		if f, ok := e.selected(); ok && !e.move(name, len(e.fields)) {
			if err := m.fieldKey(f, name); err != nil {
				m.say("%v", err)
			}
		}
	}
}

func (m *model) fieldKey(f field, name string) error {
	switch name {
	case "left", "right", "shift+left", "shift+right":
		steps := map[string]int{"left": -1, "right": 1, "shift+left": -coarseSteps, "shift+right": coarseSteps}[name]
		if value, ok := f.stepped(m.draft.patch, steps); ok {
			return m.edit(f.key, f.key+"="+value)
		}
		m.askValue(f)
	case "enter":
		m.askValue(f)
	case "backspace", "delete":
		return m.edit("", f.removal())
	case "m", "ctrl+l":
		m.startLearning(f)
	}
	return nil
}

func (m *model) askValue(f field) {
	m.ask(f.key, f.text(m.draft.patch), func(value string) (tea.Cmd, error) {
		return nil, m.edit("", f.key+"="+value)
	})
}

func (m *model) addLayer(name string) (tea.Cmd, error) {
	name = strings.ToLower(cmp.Or(name, fmt.Sprint("layer", len(m.draft.patch.Layers())+1)))
	if slices.Contains(m.draft.patch.Layers(), name) {
		return nil, errors.New("the patch already has a layer of that name")
	}
	settings := []string{"layer." + name + ".level=1"}
	if len(m.draft.patch.Layers()) == 0 && name != "main" { // the top level stops sounding once there are layers
		settings = slices.Insert(settings, 0, "layer.main.level=1")
	}
	if err := m.edit("", settings...); err != nil {
		return nil, err
	}
	m.editor.search = "layer." + name + "."
	m.editor.arrange(m.draft)
	m.editor.goTo("layer." + name + ".level")
	return nil, nil
}
