//go:build !linux

package session

// A fileAlarm covers no file outside Linux, so those that play are read at every interval.
type fileAlarm struct{}

func (*fileAlarm) open(chan<- struct{}) {}

func (*fileAlarm) cover(paths map[string]bool) (isCovered bool) { return len(paths) == 0 }

func (*fileAlarm) close() {}
