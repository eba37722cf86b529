package session

import (
	"os"

	"golang.org/x/sys/unix"
)

// A save by rename takes the old file's link, which counts as a change of its attributes.
const savingEvents = unix.IN_MODIFY | unix.IN_ATTRIB | unix.IN_MOVE_SELF | unix.IN_DELETE_SELF

// A fileAlarm has the system tell when some files may have changed. One goroutine at a time uses it. The zero value covers no file.
type fileAlarm struct {
	events     *os.File // nil unless it is open
	descriptor int
	watches    map[int]bool
}

// open has the alarm wake a signal. Where the system refuses, it goes on covering no file.
func (a *fileAlarm) open(signal chan<- struct{}) {
	descriptor, err := unix.InotifyInit1(unix.IN_CLOEXEC | unix.IN_NONBLOCK)
	if err != nil {
		return
	}
	events := os.NewFile(uintptr(descriptor), "inotify")
	a.events, a.descriptor = events, descriptor
	go func() {
		for buffer := make([]byte, 4096); ; wake(signal) {
			if _, err := events.Read(buffer); err != nil {
				return
			}
		}
	}()
}

// cover sets the alarm for these files alone, and reports whether it will tell of the next save of each.
func (a *fileAlarm) cover(paths map[string]bool) (isCovered bool) {
	if a.events == nil {
		return len(paths) == 0
	}
	isCovered, watches := true, map[int]bool{}
	for path := range paths {
		watch, err := unix.InotifyAddWatch(a.descriptor, path, savingEvents)
		if err == nil {
			watches[watch] = true
		}
		isCovered = isCovered && err == nil && isLocal(path)
	}
	for watch := range a.watches {
		if !watches[watch] {
			_, _ = unix.InotifyRmWatch(a.descriptor, uint32(watch)) // it may have gone with its file
		}
	}
	a.watches = watches
	return isCovered
}

// isLocal reports whether a file is on a kind of disk that no other machine writes to.
func isLocal(path string) bool {
	var disk unix.Statfs_t
	if unix.Statfs(path, &disk) != nil {
		return false
	}
	switch uint32(disk.Type) {
	case unix.EXT4_SUPER_MAGIC, unix.BTRFS_SUPER_MAGIC, unix.XFS_SUPER_MAGIC, unix.F2FS_SUPER_MAGIC, unix.TMPFS_MAGIC, unix.OVERLAYFS_SUPER_MAGIC:
		return true
	}
	return false
}

func (a *fileAlarm) close() {
	if a.events != nil {
		_ = a.events.Close()
	}
	*a = fileAlarm{}
}
