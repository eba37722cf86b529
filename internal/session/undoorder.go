package session

// A timeline is one of the histories that are undone in one order.
type timeline struct {
	marks
	// travel undoes or redoes one step. It takes the locks that it needs.
	travel func(direction) error
}

// timelines returns the histories of the sound that is playing, and of what all sounds share.
func (s *Session) timelines() (all []timeline) {
	current, _ := s.performance.Zone(s.current)
	for _, zone := range zonesOfSound(s.performance, soundOf(&current)) {
		all = append(all, timeline{s.drafts[zone.ID].marks(), func(way direction) error { return s.travelZone(zone.ID, way) }})
	}
	if d := s.setups[current.Setup]; d != nil {
		all = append(all, timeline{d.marks(), func(way direction) error { return s.travelSetup(current.Setup, way) }})
	}
	if undone := s.undoneSetupOf(current); undone != nil {
		all = append(all, timeline{undone.draft.marks(), func(direction) error { return s.RedoSetupOf(current.ID) }})
	}
	return append(all, timeline{s.setList.history.marks(), s.travelSetList})
}

// nextTimeline returns the one that was edited last or, going forward, undone last. An edit of any ends the redo of all.
func (s *Session) nextTimeline(way direction) (next timeline, ok bool) {
	var nearest, edited moment
	for _, t := range s.timelines() {
		at := t.undo
		if way == forward {
			at = t.redo
		}
		if at > nearest {
			next, nearest = t, at
		}
		edited = max(edited, t.edited)
	}
	return next, nearest > 0 && (way == back || nearest > edited)
}

// UndoLatest takes back the latest edit of the sound that is playing, be it of one of its
// patches or of its setup, or of the set list. It may wait for the disk.
func (s *Session) UndoLatest() error { return s.travelLatest(back) }

// RedoLatest makes again what was undone last, unless there has been an edit since. It may wait for the disk.
func (s *Session) RedoLatest() error { return s.travelLatest(forward) }

func (s *Session) travelLatest(way direction) error {
	s.travelling.Lock()
	defer s.travelling.Unlock()
	s.mu.Lock()
	next, ok := s.nextTimeline(way)
	s.mu.Unlock()
	if !ok {
		return way.errNothing()
	}
	return next.travel(way)
}
