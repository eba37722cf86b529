// Package patch turns TOML into a validated, immutable description of a sound,
// and back. One table of parameters, which [Params] returns, defines the format;
// docs/patch-reference.md is generated from it.
//
// Keys are dotted and ignore letter case: "index.max", "control.wheel.target",
// "layer.tine.modulator.ratio". A layer's key falls back to the top level and
// then to the default, except that a layer's level is its own factor of the
// patch's. A key that is unset or unknown reads as zero, "" or nil.
package patch

//go:generate go run ./internal/reference ../docs/patch-reference.md

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/sideband-synth/sideband/internal/base/syntax"
)

// A Patch is a valid sound, made by [Parse], [Load] or [Patch.With]. It never
// changes, so any goroutine may call any method. The zero value has no keys, and so is a sine.
type Patch struct {
	file    string
	written []*section           // the top level, then layers and controls in file order
	whole   map[address]*section // the same, with what each inherits
}

var noKeys = []*section{newSection(topLevel, "", 1)}

// sections is written, except that the zero Patch has a top level too.
func (p *Patch) sections() []*section {
	if p.written == nil {
		return noKeys
	}
	return p.written
}

// Name returns the patch's name key or, without one, its file's name less ".toml".
func (p *Patch) Name() string {
	if v := p.sections()[0].given("name"); v != nil && v.toml.Text != "" {
		return v.toml.Text
	}
	if p.written == nil {
		return ""
	}
	name := filepath.Base(p.file)
	if ext := filepath.Ext(name); strings.EqualFold(ext, ".toml") {
		return strings.TrimSuffix(name, ext)
	}
	return name
}

// Layers returns the layers' names in lower case, in file order.
func (p *Patch) Layers() []string { return names(p.written, layer) }

// Controls returns the controls' names in lower case, in file order.
func (p *Patch) Controls() []string { return names(p.written, control) }

// Has reports whether a key or table is given. For a layer that includes what
// it inherits and does not displace.
func (p *Patch) Has(key string) bool {
	at := locate(key)
	if at.owner != topLevel && at.name == "" {
		return len(names(p.written, at.owner)) > 0
	}
	s := p.sectionAt(at)
	if s == nil {
		return false
	}
	if id, ok := ids[at.key]; ok {
		return s.values[id] != nil
	}
	return at.key == "" && at.owner != topLevel || s.hasTable(at.key)
}

// Overrides reports whether a layer, as in "layer.tine.index.max", gives that
// key itself or gives one that displaces it. A control whose target is a
// top-level key moves the layers that do not override it.
func (p *Patch) Overrides(key string) bool {
	at := locate(key)
	s := find(p.written, at)
	if at.owner != layer || s == nil {
		return false
	}
	return slices.ContainsFunc(overriders[at.key], func(id int) bool { return s.values[id] != nil })
}

// overriders holds, for each key, its own position in params and those of the keys that displace it.
var overriders = func() map[string][]int {
	all := map[string][]int{}
	for id := range params {
		for _, key := range append(rivals(params[id].Key), params[id].Key) {
			all[key] = append(all[key], id)
		}
	}
	return all
}()

// Number returns a key's value or default. A switch is 0 or 1, a choice is its
// position in Choices, and a free phase is 0. With a key in lower case it does
// not allocate.
func (p *Patch) Number(key string) float64 { return p.value(key).number }

// Numbers returns a list. Points come flattened: time, level, time, level.
func (p *Patch) Numbers(key string) []float64 { return slices.Clone(p.value(key).numbers) }

// Text returns a text or the name of a choice, and any other value as TOML
// spells it. A control's source is "ccN", "aftertouch", "bend", "velocity", "key" or "random".
// A name, category or description may hold any character, control codes included.
func (p *Patch) Text(key string) string {
	if strings.EqualFold(key, "name") {
		return p.Name()
	}
	v := p.value(key).toml
	if v.Kind == syntax.String {
		return v.Text
	}
	return v.String()
}

var unset value

func (p *Patch) value(key string) *value {
	at := locate(key)
	id, known := ids[at.key]
	s := p.sectionAt(at)
	if !known || s == nil {
		return &unset
	}
	return s.effective(id)
}

func (p *Patch) sectionAt(at address) *section {
	if at.owner == topLevel {
		return p.sections()[0]
	}
	at.key = ""
	return p.whole[at]
}
