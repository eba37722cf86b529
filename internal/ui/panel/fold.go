package panel

// headingKey opens and closes sections, while the cursor is on the heading of one.
func (e *editor) headingKey(s *section, name string) {
	switch name {
	case "enter":
		e.setOpen(s, !e.open[s.id])
	case "right":
		e.setOpen(s, true)
	case "left":
		e.closeAroundCursor()
	case "shift+right":
		for _, each := range flatten(e.sections) {
			e.open[each.id] = true
		}
		e.relist()
	case "shift+left":
		clear(e.open)
		if s.parent != nil {
			s = s.parent
		}
		e.setOpen(s, false)
	}
}

// setOpen leaves the cursor on the section's heading, and scrolls as much of the section into view as fits.
func (e *editor) setOpen(s *section, open bool) {
	e.open[s.id] = open
	e.relist()
	e.goTo(row{heading: s})
	if open {
		last := e.cursor + len(s.fields) + len(s.groups)
		e.top = max(e.top, min(e.cursor, last-e.page+1))
	}
}

// closeAroundCursor closes the innermost open section that the cursor is on or in, and reports whether there is one.
func (e *editor) closeAroundCursor() bool {
	r, _ := e.selected()
	s := r.within
	if r.heading != nil && e.open[r.heading.id] {
		s = r.heading
	}
	if s != nil {
		e.setOpen(s, false)
	}
	return s != nil
}
