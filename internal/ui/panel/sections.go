package panel

import (
	"slices"
	"strings"

	"github.com/sideband-synth/sideband/internal/session"
	"github.com/sideband-synth/sideband/patch"
)

const controlPrefix = "control.NAME."

// A section is a heading of the editor's list, which opens to show its fields or, for a layer, its groups.
type section struct {
	id     string // the same in every revision of the patch
	title  string
	parent *section
	fields []session.Field
	groups []*section

	layer, control string // the name of the one that it belongs to, if any
}

// sectionsOf holds every key of a patch once: each layer's, then the patch's own, then each control's.
func sectionsOf(p *patch.Patch) []*section {
	var ofPatch, ofLayer, ofControl []patch.Param
	for _, param := range patch.Params() {
		if strings.HasPrefix(param.Key, controlPrefix) {
			ofControl = append(ofControl, param)
			continue
		}
		ofPatch = append(ofPatch, param)
		if param.PerLayer {
			ofLayer = append(ofLayer, param)
		}
	}

	var layers, controls []*section
	for _, name := range p.Layers() {
		layer := &section{id: "layer." + name + ".", title: "Layer " + name, layer: name}
		layer.groups = groupsOf(ofLayer, layer.id)
		for _, group := range layer.groups {
			group.parent, group.layer = layer, name
		}
		layers = append(layers, layer)
	}
	for _, name := range p.Controls() {
		control := &section{id: "control." + name + ".", title: "Control " + name, control: name}
		for _, param := range ofControl {
			control.fields = append(control.fields, session.Field{Param: param, Key: control.id + strings.TrimPrefix(param.Key, controlPrefix)})
		}
		controls = append(controls, control)
	}
	return slices.Concat(layers, groupsOf(ofPatch, ""), controls)
}

// groupsOf sorts parameters under their headings, and puts a prefix before their keys.
func groupsOf(params []patch.Param, prefix string) (groups []*section) {
	for _, param := range params {
		if len(groups) == 0 || groups[len(groups)-1].title != param.Group {
			groups = append(groups, &section{id: prefix + param.Group, title: param.Group})
		}
		group := groups[len(groups)-1]
		group.fields = append(group.fields, session.Field{Param: param, Key: prefix + param.Key})
	}
	return groups
}

// flatten returns sections, each followed by its groups.
func flatten(sections []*section) (all []*section) {
	for _, s := range sections {
		all = append(append(all, s), s.groups...)
	}
	return all
}

// fieldsOf returns all the fields of some sections, in their order.
func fieldsOf(sections ...*section) (fields []session.Field) {
	for _, s := range flatten(sections) {
		fields = append(fields, s.fields...)
	}
	return fields
}
