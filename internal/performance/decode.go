package performance

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"strings"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/text"
	"github.com/sideband-synth/sideband/internal/performance/stagefile"
)

const maxErrorLetters = 300

// Decode reads what [Performance.Encode] wrote, in this release or an earlier one.
// file names the data in an error, which is one line and safe to print on a terminal.
func Decode(file string, data []byte) (Performance, error) {
	return DecodeAfter(file, data, Performance{})
}

// DecodeAfter reads what [Performance.EncodeAfter] wrote. A zone whose patch was
// left out takes the very one that it has in known, and so does a song.
func DecodeAfter(file string, data []byte, known Performance) (Performance, error) {
	p, err := decode(data, known)
	if err != nil {
		return Performance{}, errors.New(text.Printable(file + explain(err, data)))
	}
	return p, nil
}

func decode(data []byte, known Performance) (Performance, error) {
	if err := checkOutline(data); err != nil {
		return Performance{}, err
	}
	var stored storedPerformance
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(&stored); err != nil {
		return Performance{}, err
	}
	p := Performance{Master: Master(stored.Master), Tuning: stored.Tuning, lastID: stored.LastID}
	if err := p.restoreZones(stored.Zones, known); err != nil {
		return Performance{}, err
	}
	if err := p.restoreSetups(stored.Setups); err != nil {
		return Performance{}, err
	}
	if err := p.restoreProfile(stored.Profile); err != nil {
		return Performance{}, err
	}
	songs, err := restoreSongs(stored.Songs, known.Songs())
	if err != nil {
		return Performance{}, err
	}
	if err := p.restoreSetList(stored.SetList, songs); err != nil {
		return Performance{}, err
	}
	p.Backing.GainDB = stored.Backing.GainDB
	if p.Backing.Song, err = songAt(stored.Backing.Song, songs); err != nil {
		return Performance{}, err
	}
	return p, p.Validate()
}

// checkOutline comes before any memory is spent on the zones. It makes a newer
// format the only complaint, since whatever else looks wrong may be right there.
func checkOutline(data []byte) error {
	if len(data) > maxBytes {
		return text.TooLarge(maxBytes)
	}
	var outline struct {
		Format int           `json:"format"`
		LastID engine.ZoneID `json:"last_id"`
		Zones  []struct{}    `json:"zones"`
		Setups []struct{}    `json:"setups"`
		Songs  []struct{}    `json:"songs"`
		List   struct {
			Entries []struct{} `json:"entries"`
		} `json:"set_list"`
	}
	err := json.Unmarshal(data, &outline) // which reads on past a value of the wrong type
	switch {
	case outline.Format > format:
		return fmt.Errorf("format is %d, but this Sideband reads only up to format %d; a newer Sideband is needed", outline.Format, format)
	case err != nil:
		return err
	case outline.Format < 1:
		return errors.New("this is not a performance: it gives no format")
	case len(outline.Setups) > maxZones || len(outline.List.Entries) > stagefile.MaxEntries || len(outline.Songs) > 1+stagefile.MaxEntries:
		return errors.New("the performance is damaged: it has more setups, entries or songs than there can be")
	}
	return checkSize(len(outline.Zones), 0, outline.LastID)
}

// explain returns what follows the file's name in an error: the line, where that is known, and the first cause.
func explain(err error, data []byte) string {
	line := func(offset int64) int { return 1 + bytes.Count(data[:min(offset, int64(len(data)))], []byte("\n")) }
	if fault, ok := errors.AsType[*json.SyntaxError](err); ok {
		return fmt.Sprintf(":%d: the performance is damaged: %v", line(max(fault.Offset-1, 0)), fault)
	}
	if fault, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		if fault.Field == "" {
			return ": this is not a performance: it is no JSON object"
		}
		return fmt.Sprintf(":%d: the performance is damaged: %s cannot be this %.40s", line(fault.Offset), fault.Field, fault.Value)
	}
	cause, _, _ := strings.Cut(err.Error(), "\n")
	if detail, fromJSON := strings.CutPrefix(cause, "json: "); fromJSON {
		cause = "the performance is damaged: " + detail
	}
	return fmt.Sprintf(": %.*s", maxErrorLetters, cause)
}
