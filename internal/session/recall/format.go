package recall

import (
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"regexp"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/performance"
	"github.com/sideband-synth/sideband/internal/performance/stagefile"
	"github.com/sideband-synth/sideband/patch"
)

// format is the version of the head. Any change to it raises this, and every older one is
// still read. The performance and the snapshot inside have versions of their own. Format 1 has no saved set list.
const format = 2

const headName = "state.json.gz"

var basePattern = regexp.MustCompile(`^performance-[0-9a-f]{16}\.json\.gz$`)

func baseName(encoded []byte) string {
	hash := sha256.Sum256(encoded)
	return fmt.Sprintf("performance-%x.json.gz", hash[:8])
}

// A head is a State as JSON has it, less what its base holds.
type head struct {
	Format  int     `json:"format"`
	Base    string  `json:"base"`
	Command Command `json:"command"` // escaped
	// Changes is the performance, encoded for a reader that has the base.
	Changes      json.RawMessage                    `json:"changes"`
	SavedPatches map[engine.ZoneID]storedText       `json:"saved_patches,omitempty"`
	SavedSetups  map[performance.SetupID]storedText `json:"saved_setups,omitempty"`
	SavedSetList *storedText                        `json:"saved_set_list,omitempty"`
	Snapshot     []byte                             `json:"snapshot,omitempty"`
}

type storedText struct {
	// Name stands in for the file's name, which the text goes by if it has none.
	Name string `json:"name"`
	TOML string `json:"toml"`
}

func encodeHead(state State, base string, changes []byte) ([]byte, error) {
	h := head{
		Format: format, Base: base, Command: state.Command.respelt(escape), Changes: changes, Snapshot: state.Snapshot,
		SavedPatches: map[engine.ZoneID]storedText{}, SavedSetups: map[performance.SetupID]storedText{},
	}
	for id, p := range state.SavedPatches {
		h.SavedPatches[id] = storedText{p.Name(), string(p.TOML())}
	}
	for id, setup := range state.SavedSetups {
		h.SavedSetups[id] = storedText{setup.Name, string(setup.TOML())}
	}
	if list := state.SavedSetList; list != nil {
		h.SavedSetList = &storedText{list.Name, string(list.TOML())}
	}
	return json.Marshal(h)
}

func decodeHead(data []byte) (h head, err error) {
	err = json.Unmarshal(data, &h) // which reads on past a value of the wrong type
	switch {
	case h.Format > format:
		return h, newerFormat(h.Format, format)
	case err != nil || h.Format < 1 || !basePattern.MatchString(h.Base):
		return h, errDamaged
	}
	return h, nil
}

var errDamaged = errors.New("it is damaged")

func newerFormat(given, newest int) error {
	return fmt.Errorf("it has format %d, but this Sideband reads only up to format %d; a newer Sideband is needed", given, newest)
}

// state joins a head and the contents of its base.
func (h head) state(encodedBase []byte) (State, error) {
	if baseName(encodedBase) != h.Base {
		return State{}, fmt.Errorf("%s: %w", h.Base, errDamaged)
	}
	base, err := performance.Decode(h.Base, encodedBase)
	if err != nil {
		return State{}, err
	}
	state := State{Command: h.Command.respelt(unescape), Snapshot: h.Snapshot}
	if state.Performance, err = performance.DecodeAfter(headName, h.Changes, base); err != nil {
		return State{}, err
	}
	if state.SavedPatches, err = parseAll(h.SavedPatches, patch.Parse); err != nil {
		return State{}, err
	}
	if state.SavedSetups, err = parseAll(h.SavedSetups, stagefile.ParseSetup); err != nil {
		return State{}, err
	}
	if h.SavedSetList != nil {
		list, _ := stagefile.ParseSetList("", []byte(h.SavedSetList.TOML)) // one that was never saved is empty
		state.SavedSetList = &list
	}
	if h.Snapshot != nil {
		err = new(engine.Snapshot).UnmarshalBinary(h.Snapshot)
	}
	return state, err
}

func parseAll[ID comparable, T any](texts map[ID]storedText, parse func(file string, contents []byte) (T, error)) (all map[ID]T, err error) {
	all = map[ID]T{}
	for id, each := range texts {
		if all[id], err = parse(each.Name+".toml", []byte(each.TOML)); err != nil {
			return nil, err
		}
	}
	return all, nil
}
