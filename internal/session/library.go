package session

import (
	"cmp"
	"slices"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/performance"
	"github.com/sideband-synth/sideband/internal/performance/library"
	"github.com/sideband-synth/sideband/patch"
)

// An Item is a patch to choose: one in the library, or one that only this session has.
type Item struct {
	library.Entry
	// These come from the patch, unless Err says why it does not load.
	Title, Category, Description string
	Err                          error
	Empty                        bool // its file has nothing in it

	zone engine.ZoneID // 0 for an item of the library
	// text is kept so that Choose needs no disk. A parsed patch would be many times larger.
	text string
}

// ReadLibrary returns the user's patches, and then the factory's. It waits for the disk.
func ReadLibrary() []Item {
	var own, factory []Item
	for _, entry := range library.List() {
		if entry.Path != "" {
			own = append(own, readItem(entry))
		} else {
			factory = append(factory, readItem(entry))
		}
	}
	return slices.Concat(own, factory)
}

func readItem(entry library.Entry) Item {
	item := Item{Entry: entry, Empty: entry.IsEmpty()}
	item.text, item.Err = entry.Text()
	if item.Err != nil {
		return item
	}
	p, err := item.parse()
	if err != nil {
		return Item{Entry: entry, Err: err}
	}
	item.describe(p)
	return item
}

func (it *Item) describe(p *patch.Patch) {
	it.Title, it.Category, it.Description = p.Name(), p.Text("category"), p.Text("description")
}

func (it Item) parse() (*patch.Patch, error) {
	if it.Err != nil {
		return nil, it.Err
	}
	return patch.Parse(cmp.Or(it.Path, it.Name+".toml"), []byte(it.text))
}

// Item returns an item that stands for this very zone.
func (z Zone) Item() Item {
	item := Item{Entry: library.Entry{Path: z.Origin.Path}, zone: z.ID}
	item.describe(z.Patch)
	return item
}

// ZoneOf returns the zone that choosing an item would play, if it has one already.
func (st State) ZoneOf(item Item) (Zone, bool) { return zoneOfItem(st.Zones, item) }

func zoneOfItem(zones []Zone, item Item) (best Zone, found bool) {
	for i := range zones {
		if z := &zones[i]; item.isSourceOf(z) && (!found || preference(z) > preference(&best)) {
			best, found = *z, true
		}
	}
	return best, found
}

func (it Item) isSourceOf(z *Zone) bool {
	switch {
	case it.zone != 0:
		return z.ID == it.zone
	case it.Path != "":
		return z.Origin.Path == it.Path
	}
	return z.Origin.Factory == it.Name
}

// preference ranks the zones of one item. The bank's comes first, so that its
// edits are there after a program change, and a part's comes last.
func preference(z *Zone) int {
	switch {
	case len(z.Programs) > 0:
		return 2
	case isPart(z.Zone):
		return 0
	}
	return 1
}

// Items returns the library's items, after one for each zone that they do not lead
// to and that the player may want again: the one shown, those that are edited,
// and those that were named on the command line.
func (st State) Items(inLibrary []Item, shown engine.ZoneID) []Item {
	listed := map[engine.ZoneID]bool{}
	files := map[string]bool{}
	for _, item := range inLibrary {
		if zone, ok := st.ZoneOf(item); ok {
			listed[zone.ID] = true
			files[item.Path] = true
		}
	}
	var own []Item
	for _, z := range st.Zones {
		fromOtherFile := z.Origin.Path != "" && !files[z.Origin.Path]
		changedBySet := len(z.Origin.Settings) > 0 && len(z.Programs) == 0 && !isPart(z.Zone)
		if !listed[z.ID] && (z.ID == shown || z.Edited || fromOtherFile || changedBySet) {
			own = append(own, z.Item())
			files[z.Origin.Path] = true
		}
	}
	return slices.Concat(own, inLibrary)
}

// Choose gives an item's patch to every channel that is not a part, and returns
// its zone. A patch that was only tried leaves the performance, and one that has
// unsaved edits stays without a place.
func (s *Session) Choose(item Item) (engine.ZoneID, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	id, err := s.zoneFor(item)
	if err != nil {
		return 0, err
	}
	// The engine forgets a zone's moves when it loses its place or is chosen again.
	for _, zone := range s.performance.Zones {
		if !isPart(zone) {
			s.commit(s.drafts[zone.ID])
		}
	}
	if current, _ := s.performance.Zone(s.current); !isPart(current) {
		s.current = id
	}
	s.performance = s.performance.WithHome(id)
	s.dropTried()
	s.updateHost()
	s.toHost.add(s.host.ForgetPrograms)
	s.publish()
	return id, nil
}

// zoneFor returns an item's zone, which it adds if there is none.
func (s *Session) zoneFor(item Item) (engine.ZoneID, error) {
	if zone, ok := zoneOfItem(s.published.Load().Zones, item); ok {
		return zone.ID, nil
	}
	if item.zone != 0 {
		return 0, ErrNoZone
	}
	p, err := item.parse()
	if err != nil {
		return 0, err
	}
	d := s.addZone(p, performance.OriginOf(item.Entry))
	d.onTrial = true
	return d.id, nil
}

// addZone adds a zone that has no place yet.
func (s *Session) addZone(p *patch.Patch, origin performance.Origin) *draft {
	zone := performance.Zone{Zone: engine.Zone{Patch: p}, Origin: origin}
	s.performance, zone.ID = s.performance.Add(zone)
	s.drafts[zone.ID] = newDraft(zone)
	return s.drafts[zone.ID]
}

func (s *Session) dropTried() {
	for _, zone := range s.performance.Zones {
		if d := s.drafts[zone.ID]; d.onTrial && !d.edited && !zone.HasPlace() {
			s.performance = s.performance.Remove(zone.ID)
			delete(s.drafts, zone.ID)
		}
	}
}
