package performance

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/performance/stagefile"
	"github.com/sideband-synth/sideband/patch"
)

func (p *Performance) restoreZones(stored []storedZone, known Performance) error {
	knownPatches, written := known.patchesByZone(), map[engine.ZoneID]*patch.Patch{}
	layers := 0
	for _, each := range stored {
		z, err := each.zone()
		if err != nil {
			return fmt.Errorf("zone %d: %w", each.ID, err)
		}
		switch {
		case z.Patch != nil:
			written[z.ID] = z.Patch
			layers += len(z.Patch.Layers())
		case each.SamePatchAs != 0:
			z.Patch = written[each.SamePatchAs]
		default:
			z.Patch = knownPatches[z.ID]
		}
		if z.Patch == nil {
			return fmt.Errorf("zone %d: it has no patch", z.ID)
		}
		p.Zones = append(p.Zones, z)
		p.lastID = max(p.lastID, z.ID)
		if err := checkSize(len(p.Zones), layers, p.lastID); err != nil {
			return err
		}
	}
	return nil
}

// zone has a patch only where that is written out.
func (s storedZone) zone() (z Zone, err error) {
	z = Zone{Origin: s.Origin.origin(), Setup: s.Setup, Name: s.Name, InputName: s.Input}
	z.Zone = engine.Zone{
		ID: s.ID, Home: s.Home, Channels: s.Channels, Programs: s.Programs, Entries: s.Entries, Drums: s.Drums,
		OnlyChannel: s.OnlyChannel, Ignores: s.Ignores, Transpose: s.Transpose, GainDB: s.GainDB, Pan: s.Pan, Cabinet: s.Cabinet,
	}
	if s.Keys != nil && len(s.Keys) != len(z.Keys) {
		return z, errors.New("keys must be the lowest and the highest, as in [0, 59]")
	}
	if s.Velocities != nil && len(s.Velocities) != len(z.Velocities) {
		return z, errors.New("velocities must be the softest and the hardest, as in [1, 90]")
	}
	copy(z.Keys[:], s.Keys)
	copy(z.Velocities[:], s.Velocities)
	if s.Patch != nil {
		z.Patch, err = patch.Parse(string(s.Patch.Name)+".toml", textOf(s.Patch.Lines))
	}
	return z, err
}

func (s storedOrigin) origin() Origin {
	return Origin{Factory: s.Factory, Path: string(s.Path), Settings: convertTexts[string](s.Settings)}
}

// file is what errors call the text that has this origin.
func (s storedOrigin) file() string { return cmp.Or(string(s.Path), s.Factory+".toml") }

func textOf(lines []string) []byte { return []byte(strings.Join(lines, "\n")) }

func (p *Performance) restoreSetups(stored []storedSetup) (err error) {
	for _, each := range stored {
		setup := Setup{ID: each.ID, Part: each.Part, Origin: each.Origin.origin(), Nested: convertTexts[string](each.Nested)}
		if len(each.Lines) > 0 {
			if setup.File, err = stagefile.ParseSetup(each.Origin.file(), textOf(each.Lines)); err != nil {
				return fmt.Errorf("setup %d: %w", each.ID, err)
			}
		}
		p.Setups = append(p.Setups, setup)
		p.lastID = max(p.lastID, engine.ZoneID(setup.ID)) // since a new setup takes its first zone's ID
	}
	return checkSize(0, 0, p.lastID)
}

func (p *Performance) restoreProfile(stored storedProfile) (err error) {
	p.Profile.Origin = stored.Origin.origin()
	if len(stored.Lines) > 0 {
		p.Profile.File, err = stagefile.ParseProfile(stored.Origin.file(), textOf(stored.Lines))
	}
	return err
}

func (p *Performance) restoreSetList(stored storedSetList, songs []*Song) error {
	p.SetList = SetList{Name: string(stored.Name), Path: string(stored.Path), Settings: convertTexts[string](stored.Settings)}
	for _, e := range stored.Entries {
		song, err := songAt(e.Song, songs)
		if err != nil {
			return err
		}
		p.SetList.Entries = append(p.SetList.Entries, Entry{
			Name: e.Name, Note: e.Note, Sound: e.Sound, Transpose: e.Transpose, Tempo: e.Tempo, GainDB: e.GainDB,
			Song: song, SongGainDB: e.SongGainDB,
		})
	}
	return nil
}

func restoreSongs(stored []storedSong, known []*Song) (songs []*Song, err error) {
	size := 0
	for _, each := range stored {
		if size += len(each.Data); size > maxSongBytes {
			return nil, errSongsTooLarge
		}
		song, err := each.song(known)
		if err != nil {
			return nil, err
		}
		songs = append(songs, song)
	}
	return songs, nil
}

func (s storedSong) song(known []*Song) (*Song, error) {
	wanted := &Song{Path: string(s.Path), digest: s.Digest}
	if i := slices.IndexFunc(known, wanted.Equal); i >= 0 {
		return known[i], nil
	}
	if digestOf(s.Data) != s.Digest {
		return nil, fmt.Errorf("the song %s is missing or damaged", s.Path)
	}
	return parseSong(wanted.Path, s.Data)
}

// songAt counts from 1, and gives nil for 0.
func songAt(number int, songs []*Song) (*Song, error) {
	switch {
	case number == 0:
		return nil, nil
	case number < 0 || number > len(songs):
		return nil, fmt.Errorf("there is no song %d", number)
	}
	return songs[number-1], nil
}
