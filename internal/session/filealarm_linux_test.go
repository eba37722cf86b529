package session

import (
	"os"
	"testing"
	"time"
)

func TestTheAlarmTellsOfASaveHoweverItIsMade(t *testing.T) {
	for how, save := range map[string]func(t *testing.T){
		"in place":       func(t *testing.T) { write(t, "real.toml", "# new") },
		"by rename":      func(t *testing.T) { must(t, os.Rename("draft", "real.toml")) },
		"after a backup": func(t *testing.T) { must(t, os.Rename("real.toml", "real.toml~")) },
		"after removal":  func(t *testing.T) { must(t, os.Remove("real.toml")) },
	} {
		for _, path := range []string{"real.toml", "link.toml"} {
			t.Run(how+" as "+path, func(t *testing.T) {
				newHome(t)
				if !isLocal(".") {
					t.Skip("files on this kind of disk are read at every interval")
				}
				write(t, "real.toml", "")
				write(t, "draft", "# new")
				must(t, os.Symlink("real.toml", "link.toml"))
				var alarm fileAlarm
				signal := make(chan struct{}, 1)
				alarm.open(signal)
				defer alarm.close()
				if alarm.cover(map[string]bool{path: true, "missing.toml": true}) || !alarm.cover(map[string]bool{path: true}) {
					t.Fatal("it covers a missing file, or not one that is there")
				}
				save(t)
				select {
				case <-signal:
				case <-time.After(patience):
					t.Error("there was no alarm")
				}
			})
		}
	}
}
