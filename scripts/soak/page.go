package main

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"strings"
	"sync"
)

// meterFloorDB is the level that the editor's meters show for silence.
const meterFloorDB = -60

// A page is the editor in Chromium, as tools/follow.ts reports it. Its methods may be called from any goroutine.
type page struct {
	*program
	opened chan struct{}

	mu      sync.Mutex
	caption string // of the entry that it shows
	sounded bool   // its meters have moved since the last call of saw
}

func openPage(link string) (*page, error) {
	p := &page{opened: make(chan struct{})}
	announce := sync.OnceFunc(func() { close(p.opened) })
	cmd := exec.Command("scripts/page.sh", "tool", "follow")
	cmd.Env = append(os.Environ(), "EDITOR_LINK="+link)
	var err error
	p.program, err = watch(cmd, func(line string) {
		_, shown, isReport := strings.Cut(line, "The page shows ")
		var levelDB int
		if _, err := fmt.Sscan(shown, &levelDB); !isReport || err != nil {
			fmt.Fprintln(os.Stderr, line)
			return
		}
		p.mu.Lock()
		defer p.mu.Unlock()
		p.caption, p.sounded = shown, p.sounded || levelDB > meterFloorDB
		announce()
	})
	if err != nil {
		return nil, err
	}
	select {
	case <-p.opened:
		return p, nil
	case <-p.ended:
		return nil, errors.New("the editor did not open in Chromium")
	}
}

// saw reports whether the page shows an entry now, and whether its meters have moved since the last call.
func (p *page) saw(entry string) (isShown, sounded bool) {
	p.mu.Lock()
	defer p.mu.Unlock()
	isShown, sounded = strings.HasSuffix(p.caption, " "+entry), p.sounded
	p.sounded = false
	return isShown, sounded
}
