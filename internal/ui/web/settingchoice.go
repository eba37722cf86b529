package web

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/sideband-synth/sideband/internal/base/text"
	"github.com/sideband-synth/sideband/internal/ui/web/protocol"
)

// settingChoice adds the chosen option to the others, if they lack its value.
func settingChoice(chosen protocol.SettingOption, options []protocol.SettingOption) protocol.SettingChoice {
	if !slices.ContainsFunc(options, func(o protocol.SettingOption) bool { return o.Value == chosen.Value }) {
		options = append(options, chosen)
	}
	return protocol.SettingChoice{Value: chosen.Value, Options: options}
}

// fileOption names a file without giving the page its path. One that lies outside its folder was opened at the start.
func fileOption(path, folder string) protocol.SettingOption {
	name := text.Printable(filepath.Base(path))
	option := protocol.SettingOption{Value: name, Label: strings.TrimSuffix(name, filepath.Ext(name))}
	if filepath.Dir(path) != folder {
		option.Value += " of the start"
		option.Label += " (from the start)"
	}
	return option
}

// chosenAmong returns the item that a page's value stands for. The value "" stands for "".
func chosenAmong(items []string, optionOf func(string) protocol.SettingOption, value string) (string, error) {
	if i := slices.IndexFunc(items, func(item string) bool { return optionOf(item).Value == value }); i >= 0 {
		return items[i], nil
	}
	if value == "" {
		return "", nil
	}
	return "", fmt.Errorf("%.100q is not in the list, or is there no more", value)
}

// lookInterval is how soon a file that is copied into a folder appears on a page that lists it.
const lookInterval = time.Second

// A diskView holds something that takes the disk to work out, for a topic, which must not wait.
type diskView[T any] struct {
	look    func() T
	looking sync.Mutex
	value   atomic.Pointer[T]
	due     atomic.Pointer[time.Time]
}

func newDiskView[T any](look func() T) *diskView[T] {
	v := &diskView[T]{look: look}
	v.value.Store(new(T))
	v.due.Store(new(time.Time))
	return v
}

// latest returns the last value, and has it worked out again if it is old.
func (v *diskView[T]) latest() *T {
	if due := v.due.Load(); time.Now().After(*due) && v.looking.TryLock() {
		go v.lookAndUnlock()
	}
	return v.value.Load()
}

// refresh waits for the disk.
func (v *diskView[T]) refresh() {
	v.looking.Lock()
	v.lookAndUnlock()
}

func (v *diskView[T]) lookAndUnlock() {
	defer v.looking.Unlock()
	v.value.Store(new(v.look()))
	v.due.Store(new(time.Now().Add(lookInterval)))
}
