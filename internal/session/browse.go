package session

import (
	"errors"
	"slices"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/performance"
	"github.com/sideband-synth/sideband/internal/performance/library"
	"github.com/sideband-synth/sideband/internal/session/catalog"
)

// ErrNoSound is the error of a command for a sound that the library does not have.
var ErrNoSound = errors.New("that sound is no longer in the library")

// libraryFiles is what a session keeps for views that browse and manage the library.
type libraryFiles struct {
	catalog catalog.Catalog
	trashed []library.Trashed // what has been deleted, oldest first; the disk lock guards it
}

// Catalog describes the library's sounds, and has the favourites.
func (s *Session) Catalog() *catalog.Catalog { return &s.library.catalog }

// Selection marks a listing's playing and edited sounds. It adds those that the listing does not
// lead to and that the player may want again: the edited ones, and those named on the command line.
func (st State) Selection(listing *catalog.Listing) catalog.Selection {
	selection := catalog.Selection{Listing: listing, Edited: map[catalog.Key]bool{}}
	current, _ := st.Zone(st.Current)
	editedSetups := map[performance.SetupID]bool{}
	for i := range st.Setups {
		editedSetups[st.Setups[i].ID] = st.Setups[i].Edited
	}
	for z, origin := range st.sounds {
		isPlaying := soundOf(&z.Zone) == soundOf(&current.Zone)
		isEdited := z.Edited || z.Setup != 0 && editedSetups[z.Setup]
		isNamed := wasNamedAtStart(z, origin)
		if !isPlaying && !isEdited && !isNamed {
			continue
		}
		key := catalog.Key{Zone: z.ID}
		switch listed := listedAs(listing, origin); {
		case listed != nil && (!isEdited && !isNamed || st.isChosenBy(z, origin)):
			key = listed.Key
		case isEdited || isNamed:
			item := st.itemOf(z)
			selection.Others = append(selection.Others, catalog.Sound{
				Key: key, Path: item.Path, Title: item.Title, Category: item.Category, Description: item.Description, IsSetup: item.IsSetup,
			}.Indexed())
		}
		if isEdited {
			selection.Edited[key] = true
		}
		if isPlaying {
			selection.Playing = key
		}
	}
	return selection
}

// wasNamedAtStart is true of a file from outside the library, and of a sound that --set has changed.
func wasNamedAtStart(z *Zone, origin performance.Origin) bool {
	if len(z.Programs) > 0 || len(z.Entries) > 0 {
		return false
	}
	return origin.Path != "" && !inUserFolder(origin.Path) || len(origin.Settings) > 0 && !isPart(z.Zone)
}

// listedAs returns the listing's sound that an origin leads to, or nil.
func listedAs(listing *catalog.Listing, origin performance.Origin) *catalog.Sound {
	name := origin.Factory
	if origin.Path != "" {
		name = stem(origin.Path)
	}
	if sound := listing.Sound(name); sound != nil && sound.Path == origin.Path {
		return sound
	}
	return nil
}

// isChosenBy reports whether choosing an origin's item in the library would play this very zone.
func (st State) isChosenBy(z *Zone, origin performance.Origin) bool {
	if len(z.Programs) > 0 {
		return true
	}
	chosen := st.bySource()[sourceOfSound(origin)]
	return chosen != nil && chosen.ID == z.ID
}

// listed finds a sound of the library by its name. It may wait for the disk.
func (s *Session) listed(name string) (*catalog.Sound, error) {
	if sound := s.Catalog().Recent().Sound(name); sound != nil {
		return sound, nil
	}
	if sound := s.Catalog().Read().Sound(name); sound != nil {
		return sound, nil
	}
	return nil, ErrNoSound
}

// ChooseSound is Choose for a sound of a Selection. It waits for the disk.
func (s *Session) ChooseSound(key catalog.Key) error {
	if key.Zone != 0 {
		_, err := s.Choose(Item{zone: key.Zone})
		return err
	}
	sound, err := s.listed(key.Name)
	if err != nil {
		return err
	}
	return s.chooseEntry(sound.Entry())
}

func (s *Session) chooseEntry(entry library.Entry) error {
	_, err := s.Choose(readItem(entry, performance.NewSoundReader()))
	return err
}

// StepSound plays the next or the previous of the sounds that a query picks. While the set list is playing
// it steps that, as a footswitch does. It waits for the disk.
func (s *Session) StepSound(query catalog.Query, isForward bool) error {
	if state := s.State(); state.IsOnSetList() {
		return s.stepSetList(state, isForward)
	}
	listing := s.Catalog().Recent()
	selection := s.published.Load().Selection(listing)
	next := selection.Search(query).Neighbour(selection.Playing, isForward)
	if next == nil {
		return errors.New("no sound matches the library's search")
	}
	return s.ChooseSound(next.Key)
}

// IsOnSetList reports whether the sound that plays is that of the set list's entry.
func (st State) IsOnSetList() bool {
	current, _ := st.Zone(st.Current)
	return len(current.Entries) > 0 || len(st.SetList.Entries) > 0 && st.Status.OnSetList && isPart(current.Zone)
}

// stepSetList does not go round, since on stage the last song is not followed by the first.
func (s *Session) stepSetList(state State, isForward bool) error {
	at := state.EntryPlaying() - 1
	if isForward {
		at += 2
	}
	zone, ok := state.find(func(z *Zone) bool { return slices.Contains(z.Entries, at) })
	if !ok {
		return nil
	}
	_, err := s.Choose(Item{zone: zone.ID})
	return err
}

// EntryPlaying is the set list's position. Unlike the Status, it already shows a choice that the engine has yet to report.
func (st State) EntryPlaying() int {
	if current, _ := st.Zone(st.Current); len(current.Entries) > 0 {
		return current.Entries[0]
	}
	return st.Status.Entry
}

// heldZone returns the first zone of a sound, if the session has that.
func (st State) heldZone(key catalog.Key, entry library.Entry) (Zone, bool) {
	return st.ZoneOf(Item{Entry: entry, zone: key.Zone})
}

func (st State) originOf(id engine.ZoneID) performance.Origin {
	zone, _ := st.Zone(id)
	origin, _ := st.originOfSound(zone)
	return origin
}
