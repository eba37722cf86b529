package performance

import (
	"bytes"
	"encoding/json"
	"math"
	"slices"
	"strings"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/text"
	"github.com/sideband-synth/sideband/patch"
)

// Encode returns the performance as JSON. That holds the text of every patch and setup, the profile, the songs
// and the tuning, so it sounds the same where none of the files exists. Whatever Decode would refuse is an error here.
func (p Performance) Encode() ([]byte, error) { return p.EncodeAfter(Performance{}) }

// EncodeAfter is Encode for a reader that has the performance known. It leaves out the
// patch of each zone that has the same one there, and each song that is there. See [DecodeAfter].
func (p Performance) EncodeAfter(known Performance) ([]byte, error) {
	if err := p.Validate(); err != nil {
		return nil, err
	}
	stored := storedPerformance{Format: format, Master: storedMaster(p.Master), LastID: p.highestID(), Zones: p.storeZones(known)}
	if err := checkSize(len(p.Zones), p.layers(), stored.LastID); err != nil {
		return nil, err
	}
	for _, s := range p.Setups {
		stored.Setups = append(stored.Setups, storedSetup{
			ID: s.ID, Part: s.Part, Origin: storeOrigin(s.Origin), Nested: convertTexts[rawText](s.Nested), Lines: linesOf(s.File.TOML()),
		})
	}
	songs := p.Songs()
	stored.SetList = storeSetList(p.SetList, songs)
	stored.Profile = storedProfile{Origin: storeOrigin(p.Profile.Origin), Lines: linesOf(p.Profile.File.TOML())}
	stored.Backing = storedBacking{Song: 1 + slices.Index(songs, p.Backing.Song), GainDB: p.Backing.GainDB}
	stored.Songs = storeSongs(songs, known.Songs())
	for _, hz := range p.Tuning {
		stored.Tuning = append(stored.Tuning, min(hz, math.MaxFloat64)) // JSON has no infinity
	}
	return stored.encode()
}

func (s storedPerformance) encode() ([]byte, error) {
	var out bytes.Buffer
	encoder := json.NewEncoder(&out)
	encoder.SetIndent("", "\t")
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(s); err != nil {
		return nil, err
	}
	if out.Len() > maxBytes {
		return nil, text.TooLarge(maxBytes)
	}
	return out.Bytes(), nil
}

// layers counts those of each patch once.
func (p Performance) layers() (count int) {
	counted := map[*patch.Patch]bool{}
	for i := range p.Zones {
		if each := p.Zones[i].Patch; !counted[each] {
			counted[each] = true
			count += len(each.Layers())
		}
	}
	return count
}

func (p Performance) patchesByZone() map[engine.ZoneID]*patch.Patch {
	byZone := make(map[engine.ZoneID]*patch.Patch, len(p.Zones))
	for i := range p.Zones {
		byZone[p.Zones[i].ID] = p.Zones[i].Patch
	}
	return byZone
}

// storeZones writes equal patches once. A zone never borrows from another of the reader's,
// since the reader may have had that one's edits as parameters, and not in its patch.
func (p Performance) storeZones(known Performance) []storedZone {
	type patchText struct{ name, toml string }
	knownPatches := known.patchesByZone()
	texts, writtenAt := map[*patch.Patch]patchText{}, map[patchText]engine.ZoneID{}
	zones := make([]storedZone, len(p.Zones))
	for i, z := range p.Zones {
		zones[i] = storeZone(z)
		if knownPatches[z.ID] == z.Patch {
			continue
		}
		written, ok := texts[z.Patch]
		if !ok {
			written = patchText{z.Patch.Name(), string(z.Patch.TOML())}
			texts[z.Patch] = written
		}
		if zones[i].SamePatchAs = writtenAt[written]; zones[i].SamePatchAs == 0 {
			zones[i].Patch = &storedPatch{Name: rawText(written.name), Lines: linesOf([]byte(written.toml))}
			writtenAt[written] = z.ID
		}
	}
	return zones
}

// storeZone leaves out the patch.
func storeZone(z Zone) storedZone {
	return storedZone{
		ID: z.ID, Setup: z.Setup, Name: z.Name, Origin: storeOrigin(z.Origin),
		Home: z.Home, Channels: z.Channels, Programs: z.Programs, Entries: z.Entries, Drums: z.Drums,
		Keys: storeRange(z.Keys), Velocities: storeRange(z.Velocities), OnlyChannel: z.OnlyChannel, Input: z.InputName, Ignores: z.Ignores,
		Transpose: z.Transpose, GainDB: z.GainDB, Pan: z.Pan, Cabinet: z.Cabinet,
	}
}

func storeRange(ends [2]int) []int {
	if ends == [2]int{} {
		return nil
	}
	return ends[:]
}

func storeOrigin(o Origin) storedOrigin {
	return storedOrigin{Factory: o.Factory, Path: rawText(o.Path), Settings: convertTexts[rawText](o.Settings)}
}

func storeSetList(list SetList, songs []*Song) storedSetList {
	stored := storedSetList{Name: rawText(list.Name), Path: rawText(list.Path), Settings: convertTexts[rawText](list.Settings)}
	for _, e := range list.Entries {
		stored.Entries = append(stored.Entries, storedEntry{
			Name: e.Name, Note: e.Note, Sound: e.Sound, Transpose: e.Transpose, Tempo: e.Tempo, GainDB: e.GainDB,
			Song: 1 + slices.Index(songs, e.Song), SongGainDB: e.SongGainDB,
		})
	}
	return stored
}

func storeSongs(songs, known []*Song) (stored []storedSong) {
	for _, song := range songs {
		each := storedSong{Path: rawText(song.Path), Digest: song.digest}
		if !slices.ContainsFunc(known, song.Equal) {
			each.Data = song.data
		}
		stored = append(stored, each)
	}
	return stored
}

func linesOf(toml []byte) []string {
	if len(toml) == 0 {
		return nil
	}
	return strings.Split(strings.TrimSuffix(string(toml), "\n"), "\n")
}
