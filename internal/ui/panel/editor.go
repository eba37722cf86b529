package panel

import (
	"errors"
	"slices"
	"strings"

	tea "charm.land/bubbletea/v2"

	"github.com/sideband-synth/sideband/internal/session"
	"github.com/sideband-synth/sideband/patch"
)

// coarseSteps is how many steps an arrow takes with shift.
const coarseSteps = 10

var arrowSteps = map[string]int{"left": -1, "right": 1, "shift+left": -coarseSteps, "shift+right": coarseSteps}

// An editor is the list of a patch's parameters.
type editor struct {
	list
	keys   []string        // all of the patch's, in order
	fields []session.Field // those that the search leaves
}

// arrange lists a zone's parameters. The order comes from the saved patch, so that
// rows do not move under an edit.
func (e *editor) arrange(zone session.Zone) {
	rest := allKeys(zone.Patch)
	first := slices.DeleteFunc(mainKeys(zone.Saved), func(key string) bool { return !slices.Contains(rest, key) })
	rest = slices.DeleteFunc(rest, func(key string) bool { return slices.Contains(first, key) })
	if keys := slices.Concat(first, rest); !slices.Equal(keys, e.keys) {
		e.keys = keys
		e.narrow()
	}
}

// narrow applies the search, and keeps the cursor on its key.
func (e *editor) narrow() {
	selected, _ := e.selected()
	var named, described []session.Field
	for _, key := range e.keys {
		switch f := session.FieldOf(key); {
		case e.matches(key):
			named = append(named, f)
		case e.matches(key, f.Help):
			described = append(described, f)
		}
	}
	e.fields = slices.Concat(named, described)
	e.cursor = max(min(e.cursor, len(e.fields)-1), 0)
	e.goTo(selected.Key)
}

func (e *editor) goTo(key string) {
	if i := slices.IndexFunc(e.fields, func(f session.Field) bool { return f.Key == key }); i >= 0 {
		e.cursor = i
	}
}

func (e *editor) selected() (session.Field, bool) {
	if e.cursor >= len(e.fields) {
		return session.Field{}, false
	}
	return e.fields[e.cursor], true
}

// mainKeys are those that shape a patch most, in the order to try them.
func mainKeys(p *patch.Patch) (keys []string) {
	if p.Has("organ") {
		keys = append(drawbarKeys("upper"), "organ.percussion", "organ.scanner", "organ.click", "rotary.speed", "drive.amount", "reverb.mix", "level")
		for _, manual := range []string{"lower", "pedals"} {
			if p.Has("organ." + manual) {
				keys = append(keys, drawbarKeys(manual)...)
			}
		}
		return keys
	}
	for _, key := range []string{"filter.cutoff", "filter.q", "filter.depth", "filter.decay", "unison.detune", "pitch.depth"} {
		keys = append(keys, slices.DeleteFunc(whereItSounds(p, key), func(key string) bool { return !p.Has(key) })...)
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

func (m *model) editorPage() page {
	return page{
		view:  func(width, height int) []string { return m.besideSpectrum(m.editorView, m.fieldDetail, width, height) },
		press: m.editKey,
		hints: []hint{
			{"↑↓", "choose"}, {"←→", "change"}, {"tab", "browse"}, {"enter", "type"}, {"/", "find"}, {m.learnKey(), "learn"}, {"ctrl+z", "undo"},
		},
		subtitle: m.describePatch,
		hasPiano: true,
	}
}

func (m *model) editKey(name string) tea.Cmd {
	e, zone := &m.editor, m.zone.ID
	switch name {
	case "/":
		m.find("Find a parameter", &e.list, e.narrow, func() tea.Cmd { return nil })
	case "esc":
		if e.search == "" && m.zone.Setup != 0 {
			return m.goTo(setupScreen)
		}
		e.search = ""
		e.narrow()
	case "n", "ctrl+n":
		m.ask("Name of the new layer", "", m.addLayer)
	case "=":
		m.ask("Set KEY=VALUE, or remove with KEY=", "", func(setting string) (tea.Cmd, error) { return nil, m.Session.Set(zone, setting) })
	default:
		if f, ok := e.selected(); ok && !e.move(name, len(e.fields)) {
			m.complain(m.fieldKey(f, name))
		}
	}
	return nil
}

func (m *model) fieldKey(f session.Field, name string) error {
	switch name {
	case "left", "right", "shift+left", "shift+right":
		if err := m.Session.Step(m.zone.ID, f.Key, arrowSteps[name]); !errors.Is(err, session.ErrNoSteps) {
			return err
		}
		m.askValue(f)
	case "enter":
		m.askValue(f)
	case "backspace", "delete":
		return m.Session.Remove(m.zone.ID, f.Key)
	case "m", "ctrl+l":
		m.learnForPatch(f.Key)
	}
	return nil
}

func (m *model) askValue(f session.Field) {
	zone := m.zone.ID
	m.ask(f.Key, f.Text(m.zone.Patch), func(value string) (tea.Cmd, error) {
		return nil, m.Session.Set(zone, f.Key+"="+value)
	})
}

// addLayer adds a layer, and lists its parameters.
func (m *model) addLayer(name string) (tea.Cmd, error) {
	name, err := m.Session.AddLayer(m.zone.ID, name)
	if err != nil {
		return nil, err
	}
	m.catchUp()
	m.editor.search = "layer." + name + "."
	m.editor.narrow()
	m.editor.goTo("layer." + name + ".level")
	return nil, nil
}
