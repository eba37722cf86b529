// Package catalog describes every sound of the library, for views that list and search thousands.
// It keeps a few words of each, and parses a file again only when that has changed.
package catalog

import (
	"maps"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/sideband-synth/sideband/internal/performance"
	"github.com/sideband-synth/sideband/internal/performance/library"
)

// maxAge is how long a listing counts as current.
const maxAge = 700 * time.Millisecond

// A Catalog follows the library for as long as it is asked. The zero value is ready, and any goroutine may use it.
type Catalog struct {
	latest    atomic.Pointer[Listing]
	readAt    atomic.Pointer[time.Time]
	isReading atomic.Bool // in the background

	mu     sync.Mutex // held while the disk is read
	folder library.Stamp
	own    []library.Entry
	files  map[library.Entry]*file // the factory's too
}

// A Listing is the library at one moment. It never changes.
type Listing struct {
	// Revision grows with each change. It is 0 until the library has been read.
	Revision int
	// Sounds are the user's and then the factory's, each by category and title.
	Sounds []*Sound

	byName     map[string]*Sound
	favourites favourites
}

// Latest never waits for the disk. If the listing is old, it has the library looked at for a later call.
func (c *Catalog) Latest() *Listing {
	if !c.isCurrent() && c.isReading.CompareAndSwap(false, true) {
		go func() {
			defer c.isReading.Store(false)
			c.Read()
		}()
	}
	if listing := c.latest.Load(); listing != nil {
		return listing
	}
	return &Listing{}
}

// Recent waits for the disk only if nothing has followed the library lately.
func (c *Catalog) Recent() *Listing {
	if at := c.readAt.Load(); at == nil || time.Since(*at) > 4*maxAge {
		return c.Read()
	}
	return c.Latest()
}

func (c *Catalog) isCurrent() bool {
	at := c.readAt.Load()
	return at != nil && time.Since(*at) < maxAge
}

// Read returns the library as it is now. It waits for the disk.
func (c *Catalog) Read() *Listing {
	c.mu.Lock()
	defer c.mu.Unlock()
	var next Listing
	if last := c.latest.Load(); last != nil {
		next = *last
	}
	changed := c.readFiles()
	if changed {
		next.Sounds, next.byName = c.sounds()
	}
	liked, _ := readFavourites() // a broken file is reported when a favourite is set
	if changed || !maps.Equal(liked, next.favourites) {
		next.Revision++
		next.favourites = liked
		c.latest.Store(&next)
	}
	c.readAt.Store(new(time.Now()))
	return c.latest.Load()
}

// readFiles reports whether any file has come, gone or changed.
func (c *Catalog) readFiles() bool {
	changed := map[string]bool{} // the names, in lower case
	if c.files == nil {
		c.files = map[library.Entry]*file{}
		for _, entry := range library.Factory() {
			entry = library.Entry{Name: entry.Name}
			c.files[entry] = new(file)
			changed[entry.Name] = c.files[entry].read(entry)
		}
	}
	if folder, err := library.UserFolder(); err == nil && c.folder.Renew(folder) {
		c.listOwn(changed)
	}
	for _, entry := range c.own {
		if f := c.files[entry]; f.stamp.Renew(entry.Path) && f.read(entry) {
			changed[strings.ToLower(entry.Name)] = true
		}
	}
	if len(changed) == 0 {
		return false
	}
	reader := performance.NewSoundReader()
	for _, f := range c.files {
		if f.dependsOn(changed) {
			f.resolve(reader)
		}
	}
	return true
}

func (c *Catalog) listOwn(changed map[string]bool) {
	before := c.own
	c.own = library.UserFiles()
	present := make(map[library.Entry]bool, len(c.own))
	for _, entry := range c.own {
		present[entry] = true
		if c.files[entry] == nil {
			c.files[entry] = new(file)
		}
	}
	for _, entry := range before {
		if !present[entry] {
			delete(c.files, entry)
			changed[strings.ToLower(entry.Name)] = true
		}
	}
}

// sounds leaves out a sound of the factory's whose name one of the user's has.
func (c *Catalog) sounds() (sounds []*Sound, byName map[string]*Sound) {
	isOwn := make(map[string]bool, len(c.own))
	for _, entry := range c.own {
		if c.files[entry].sound != nil {
			isOwn[strings.ToLower(entry.Name)] = true
		}
	}
	byName = make(map[string]*Sound, len(c.files))
	for entry, f := range c.files {
		if f.sound != nil && (entry.Path != "" || !isOwn[entry.Name]) {
			sounds = append(sounds, f.sound)
		}
	}
	slices.SortFunc(sounds, compare)
	for _, sound := range sounds {
		byName[sound.Name] = sound
	}
	return sounds, byName
}

// Sound returns the one of exactly this name, or nil.
func (l *Listing) Sound(name string) *Sound { return l.byName[name] }

// SetupsThatPlay returns the setups that have a sound in a zone, at any depth.
func (l *Listing) SetupsThatPlay(name string) (setups []*Sound) {
	name = strings.ToLower(name)
	for _, sound := range l.Sounds {
		if slices.Contains(sound.plays, name) {
			setups = append(setups, sound)
		}
	}
	return setups
}
