package panel

import (
	"slices"

	"github.com/sideband-synth/sideband/internal/session"
)

// An editor is the list of a patch's parameters: the main ones, and then all of them in sections.
type editor struct {
	list
	main     []session.Field
	sections []*section
	open     map[string]bool // by a section's id
	rows     []row           // what the open sections or the search leave
}

// A row is a section's heading or a field.
type row struct {
	heading *section
	field   session.Field
	within  *section // nil at the top of the list, and in a search
}

func (r row) depth() (depth int) {
	for s := r.within; s != nil; s = s.parent {
		depth++
	}
	return depth
}

// isSame holds across revisions of the patch. A main key has a second row in its section.
func (r row) isSame(other row) bool {
	if r.heading != nil || other.heading != nil {
		return r.heading != nil && other.heading != nil && r.heading.id == other.heading.id
	}
	return r.field.Key == other.field.Key && r.depth() == other.depth()
}

// arrange lists a zone's parameters. The main ones come from the saved patch, so that
// rows do not move under an edit.
func (e *editor) arrange(zone session.Zone) {
	if e.open == nil {
		e.open = map[string]bool{}
	}
	e.sections, e.main = sectionsOf(zone.Patch), nil
	all := fieldsOf(e.sections...)
	for _, key := range mainKeys(zone.Saved) {
		if i := slices.IndexFunc(all, hasKey(key)); i >= 0 {
			e.main = append(e.main, all[i])
		}
	}
	e.relist()
}

func hasKey(key string) func(session.Field) bool {
	return func(f session.Field) bool { return f.Key == key }
}

// relist makes the rows again, and reports whether the cursor's row is still among them.
func (e *editor) relist() bool {
	selected, _ := e.selected()
	e.rows = nil
	if e.search != "" {
		e.addFound()
	} else {
		e.addFields(e.main, nil)
		e.addSections(e.sections)
	}
	e.cursor = max(min(e.cursor, len(e.rows)-1), 0)
	return e.goTo(selected)
}

func (e *editor) addFields(fields []session.Field, within *section) {
	for _, f := range fields {
		e.rows = append(e.rows, row{field: f, within: within})
	}
}

func (e *editor) addSections(sections []*section) {
	for _, s := range sections {
		e.rows = append(e.rows, row{heading: s, within: s.parent})
		if e.open[s.id] {
			e.addFields(s.fields, s)
			e.addSections(s.groups)
		}
	}
}

// addFound lists what the search finds in every section, open or closed. Keys that match come before
// help that does. Within each, the main keys come first and the layers' others last.
func (e *editor) addFound() {
	layers := slices.IndexFunc(e.sections, func(s *section) bool { return s.layer == "" })
	others := slices.Concat(fieldsOf(e.sections[layers:]...), fieldsOf(e.sections[:layers]...))
	others = slices.DeleteFunc(others, func(f session.Field) bool { return slices.ContainsFunc(e.main, hasKey(f.Key)) })
	var named, described []session.Field
	for _, f := range slices.Concat(e.main, others) {
		switch {
		case e.matches(f.Key):
			named = append(named, f)
		case e.matches(f.Key, f.Group, f.Help):
			described = append(described, f)
		}
	}
	e.addFields(slices.Concat(named, described), nil)
}

// narrow follows a change of the search. At its end the cursor stays on the key that was found.
func (e *editor) narrow() {
	selected, _ := e.selected()
	if !e.relist() && e.search == "" {
		e.reveal(selected.field.Key)
	}
}

// reveal opens the sections that hold a key, and puts the cursor on it.
func (e *editor) reveal(key string) {
	for _, s := range flatten(e.sections) {
		if i := slices.IndexFunc(s.fields, hasKey(key)); i >= 0 {
			for around := s; around != nil; around = around.parent {
				e.open[around.id] = true
			}
			e.relist()
			e.goTo(row{field: s.fields[i], within: s})
		}
	}
}

func (e *editor) goTo(r row) bool {
	i := slices.IndexFunc(e.rows, r.isSame)
	if i >= 0 {
		e.cursor = i
	}
	return i >= 0
}

func (e *editor) selected() (row, bool) {
	if e.cursor >= len(e.rows) {
		return row{}, false
	}
	return e.rows[e.cursor], true
}
