package session

import (
	"slices"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/performance"
	"github.com/sideband-synth/sideband/internal/performance/library"
	"github.com/sideband-synth/sideband/internal/performance/stagefile"
	"github.com/sideband-synth/sideband/patch"
)

// An Item is a patch or a setup to choose: one in the library, or one that only this session has.
type Item struct {
	library.Entry
	// Numbered says that the entry's Bank and Program choose it. State.Items works that out.
	Numbered bool
	// These come from the sound, unless Err says why it does not load.
	Title, Category, Description string
	IsSetup                      bool
	Err                          error
	Empty                        bool // its file has nothing in it

	zone engine.ZoneID // 0 for an item of the library
	// A patch's text or a whole setup is kept, so that Choose needs no disk. A parsed patch would be many times larger.
	text  string
	setup *performance.Sound
}

// ReadLibrary returns the user's sounds, and then the factory's. It waits for the disk.
func ReadLibrary() []Item {
	var own, factory []Item
	reader := performance.NewSoundReader()
	for _, entry := range library.List() {
		if entry.Path != "" {
			own = append(own, readItem(entry, reader))
		} else {
			factory = append(factory, readItem(entry, reader))
		}
	}
	return slices.Concat(own, factory)
}

func readItem(entry library.Entry, reader performance.SoundReader) Item {
	item := Item{Entry: entry, Empty: entry.IsEmpty()}
	if item.text, item.Err = entry.Text(); item.Err != nil {
		return item
	}
	if item.IsSetup = stagefile.KindOf([]byte(item.text)) == stagefile.KindSetup; item.IsSetup {
		item.setup = new(performance.Sound)
		*item.setup, item.Err = reader.Read(entry)
	}
	sound, err := item.sound()
	switch {
	case err != nil:
		return Item{Entry: entry, IsSetup: item.IsSetup, Err: err}
	case item.IsSetup:
		item.describeSetup(performance.Setup{File: sound.Setup, Origin: sound.Origin})
	default:
		item.describe(sound.Zones[0].Patch)
	}
	return item
}

func (it *Item) describe(p *patch.Patch) {
	it.Title, it.Category, it.Description = p.Name(), p.Text("category"), p.Text("description")
}

func (it *Item) describeSetup(setup performance.Setup) {
	it.IsSetup, it.Title, it.Category, it.Description = true, setupName(setup), setup.File.Category, setup.File.Description
}

func (it Item) sound() (performance.Sound, error) {
	switch {
	case it.Err != nil:
		return performance.Sound{}, it.Err
	case it.setup != nil:
		return *it.setup, nil
	}
	p, err := patch.Parse(it.File(), []byte(it.text))
	origin := performance.OriginOf(it.Entry)
	return performance.Sound{Zones: []performance.Zone{{Zone: engine.Zone{Patch: p}, Origin: origin}}, Origin: origin}, err
}

// Item returns an item that stands for this very zone, with the rest of its setup.
func (z Zone) Item() Item {
	item := Item{Entry: library.Entry{Path: z.Origin.Path}, zone: z.ID}
	item.describe(z.Patch)
	return item
}

// A source is the factory's name or the path that a sound came from.
type source struct{ factory, path string }

func sourceOfSound(origin performance.Origin) source { return source{origin.Factory, origin.Path} }

// sounds yields the first zone of each sound, with that sound's origin.
func (st State) sounds(yield func(*Zone, performance.Origin) bool) {
	unseen := make(map[performance.SetupID]*Setup, len(st.Setups))
	for i := range st.Setups {
		unseen[st.Setups[i].ID] = &st.Setups[i]
	}
	for i := range st.Zones {
		z := &st.Zones[i]
		origin := z.Origin
		if setup := unseen[z.Setup]; setup != nil {
			origin = setup.Origin
			delete(unseen, z.Setup)
		} else if z.Setup != 0 {
			continue
		}
		if !yield(z, origin) {
			return
		}
	}
}

// choosable returns the first zone of the sound that each item of the library leads to.
// The sounds of a set list belong to their entries.
func (st State) choosable() map[source]*Zone {
	best := map[source]*Zone{}
	for z, origin := range st.sounds {
		if from := sourceOfSound(origin); len(z.Entries) == 0 && (best[from] == nil || preference(z) > preference(best[from])) {
			best[from] = z
		}
	}
	return best
}

// ZoneOf returns the zone that choosing an item would play, or the first of its setup's, if it has one already.
func (st State) ZoneOf(item Item) (Zone, bool) {
	if item.zone != 0 {
		return st.Zone(item.zone)
	}
	if zone := st.bySource()[sourceOfSound(performance.OriginOf(item.Entry))]; zone != nil {
		return *zone, true
	}
	return Zone{}, false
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

// Items returns the library's items, after one for each sound that they do not lead
// to and that the player may want again: the one shown, those that are edited,
// and those that were named on the command line.
func (st State) Items(inLibrary []Item, shown engine.ZoneID) []Item {
	inLibrary = slices.Clone(inLibrary)
	listed := map[engine.ZoneID]bool{}
	files := map[string]bool{}
	for i := range inLibrary {
		item := &inLibrary[i]
		item.Numbered = st.hasBank && item.Err == nil
		if zone, ok := st.ZoneOf(*item); ok {
			listed[zone.ID], files[item.Path] = true, true
			item.numberAs(&zone)
		}
	}
	shownZone, _ := st.Zone(shown)
	wanted := map[soundID]bool{soundOf(&shownZone.Zone): true}
	for _, z := range st.Unsaved() {
		wanted[soundOf(&z.Zone)] = true
	}
	var own []Item
	for z, origin := range st.sounds {
		fromOtherFile := origin.Path != "" && !files[origin.Path]
		changedBySet := len(origin.Settings) > 0 && len(z.Programs) == 0 && !isPart(z.Zone)
		wasNamed := len(z.Entries) == 0 && (fromOtherFile || changedBySet)
		if !listed[z.ID] && (wanted[soundOf(&z.Zone)] || wasNamed) {
			own = append(own, st.itemOf(z))
			files[origin.Path] = true
		}
	}
	return slices.Concat(own, inLibrary)
}

// itemOf describes the sound that a zone belongs to.
func (st State) itemOf(z *Zone) Item {
	item := z.Item()
	if setup, ok := st.SetupOf(*z); ok {
		item.Path = setup.Origin.Path
		item.describeSetup(setup.Setup)
	}
	item.numberAs(z)
	return item
}

func (it *Item) numberAs(z *Zone) {
	if len(z.Programs) > 0 {
		it.Numbered, it.Bank, it.Program = true, z.Programs[0]/library.ProgramsInBank, z.Programs[0]%library.ProgramsInBank
	}
}
