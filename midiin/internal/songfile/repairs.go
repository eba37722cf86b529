package songfile

// A damage is one kind of fault that the reader works around.
type damage int

const (
	prefix damage = iota
	badHeader
	wrongTrackCount
	wrongTrackLength
	strayBytes
	secondSong
	missingEnd
	earlyEnd
	cutEvent
	wrongEventLength
	missingStatus
	carriedStatus
	systemBytes
	dataOverflow
	badTempo
	damageKinds
)

var damageNames = [damageKinds]string{
	prefix:           "bytes before the header",
	badHeader:        "a faulty header",
	wrongTrackCount:  "a wrong track count",
	wrongTrackLength: "a wrong track length",
	strayBytes:       "stray bytes outside the tracks",
	secondSong:       "a second song, which is not played",
	missingEnd:       "a missing end of track",
	earlyEnd:         "events after an end of track",
	cutEvent:         "a track cut short, so notes may be missing",
	wrongEventLength: "an event longer than its track, so notes may be missing",
	missingStatus:    "data with no status, so notes may be missing",
	carriedStatus:    "running status across a meta or SysEx event",
	systemBytes:      "system messages inside a track",
	dataOverflow:     "data bytes over 127",
	badTempo:         "an impossible tempo",
}

// repairs counts the faults of each kind.
type repairs [damageKinds]int

func (r *repairs) add(d damage) { r[d]++ }

func (r *repairs) total() (n int) {
	for _, count := range r {
		n += count
	}
	return n
}

func (r *repairs) list() (names []string) {
	for d, count := range r {
		if count > 0 {
			names = append(names, damageNames[d])
		}
	}
	return names
}
