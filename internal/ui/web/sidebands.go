package web

import (
	"fmt"
	"math"
	"slices"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/text"
	"github.com/sideband-synth/sideband/internal/lab/analysis"
	"github.com/sideband-synth/sideband/internal/lab/measure"
	"github.com/sideband-synth/sideband/internal/session"
	"github.com/sideband-synth/sideband/internal/ui/web/protocol"
	"github.com/sideband-synth/sideband/patch"
)

// A shownNote is all that a prediction depends on.
type shownNote struct {
	shownPair
	note     engine.NoteStatus
	revision int64 // grows when a layer is muted
}

// A compiledPatch spares a page from compiling its patch again for each moment of a note.
type compiledPatch struct {
	patch     *patch.Patch
	predictor *analysis.Predictor
}

func addSidebands(r *router) {
	var compiled perClient[compiledPatch]
	version := func(c *client, state session.State) shownNote {
		zone := c.shownZone(state)
		return shownNote{shownPairOf(c, state), latestNote(state, zone), zone.Revision}
	}
	onCostlyTopic(r, protocol.SidebandsTopic, version, func(c *client, state session.State) protocol.Sidebands {
		shown, latest := version(c, state), compiled.of(c)
		if shown.patch.Has("organ") {
			return protocol.Sidebands{RatioStory: "An organ has a pair of operators for each tonewheel, and no sidebands are predicted for them."}
		}
		if latest.patch != shown.patch {
			*latest = compiledPatch{shown.patch, analysis.NewPredictor(shown.patch)}
		}
		isMuted := c.shownZone(state).Listening.Silences
		moment, err := latest.predictor.Predict(shown.layer, shown.note, isMuted)
		if err != nil {
			return protocol.Sidebands{}
		}
		described := describeMoment(moment, shown.layer != "" && isMuted(shown.layer))
		if layers := shown.patch.Layers(); shown.layer == "" && len(layers) > 0 {
			described.Moment = fmt.Sprintf("the layer %s on %s", layers[0], described.Moment)
		}
		return described
	})
}

// latestNote is a zone's latest note, as the spectrum has it. A zone that has played none takes
// another's, or else middle C.
func latestNote(state session.State, zone session.Zone) engine.NoteStatus {
	const middleC, middleCHz, usual = 60, 261.6255653005986, 100
	notes := state.Status.Notes[:]
	note := notes[max(slices.IndexFunc(notes, func(n engine.NoteStatus) bool { return n.Zone == zone.ID }), 0)]
	if note.Velocity == 0 {
		// A channel's volume starts at 100, and its gain is the square of its share.
		note = engine.NoteStatus{Key: middleC, Velocity: usual, Gain: usual * usual / (127.0 * 127.0)}
		note.Hz = middleCHz * math.Exp2(float64(state.Master.Transpose)/12)
	}
	note.Gain *= measure.FromDB(state.Master.GainDB+zone.GainDB) * math.Cos(zone.Pan*math.Pi/4)
	if note.Zone != zone.ID || !note.Sounding || !state.Status.Playing {
		return engine.NoteStatus{Key: note.Key, Velocity: note.Velocity, Hz: note.Hz, Gain: note.Gain}
	}
	note.Seconds = max(note.Seconds-spectrumWindow.Seconds()/2, note.Seconds/2) // the middle of the window
	return note
}

func describeMoment(m analysis.Moment, isMuted bool) protocol.Sidebands {
	when := "as it sounds now"
	switch seconds := m.Note.Seconds; {
	case isMuted:
		when = "were the layer not muted"
	case m.Note.Sounding:
	case seconds < 1:
		when = fmt.Sprintf("at its fullest, %.0f ms in", 1000*seconds)
	default:
		when = fmt.Sprintf("at its fullest, %.1f s in", seconds)
	}
	switch {
	case m.HasEffects && m.HasLFO:
		when += ", before the LFO and the effects"
	case m.HasEffects:
		when += ", before the effects"
	case m.HasLFO:
		when += ", before the LFO"
	}
	return protocol.Sidebands{
		Moment: fmt.Sprintf("%s at velocity %d, %s", text.KeyName(m.Note.Key), m.Note.Velocity, when),
		KeyHz:  toPlaces(m.Note.Hz, 0), CarrierHz: toPlaces(m.CarrierHz, 0),
		Ratio: m.Ratio, RatioStory: m.RatioStory, IndexStory: m.IndexStory,
		Lines: sidebandLines(m.Sidebands), Others: sidebandLines(m.Others), Spread: toPlaces(math.Exp2(m.UnisonCents/1200), 5),
	}
}

func sidebandLines(sidebands []analysis.Sideband) []protocol.SidebandLine {
	lines := make([]protocol.SidebandLine, len(sidebands))
	for i, s := range sidebands {
		lines[i] = protocol.SidebandLine{
			Hz: toPlaces(s.Hz, 1), DB: toPlaces(measure.DB(s.Amplitude), 1), Order: s.Order, Reflected: s.Reflected, Joined: s.Joined,
		}
	}
	return lines
}
