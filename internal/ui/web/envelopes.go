package web

import (
	"fmt"
	"slices"
	"strings"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/lab/contour"
	"github.com/sideband-synth/sideband/internal/session"
	"github.com/sideband-synth/sideband/internal/ui/web/protocol"
	"github.com/sideband-synth/sideband/patch"
)

func addEnvelopes(r *router) {
	onCostlyTopic(r, protocol.EnvelopesTopic, shownPairOf, func(c *client, state session.State) map[string]protocol.Envelope {
		envelopes := map[string]protocol.Envelope{}
		for _, table := range contour.Tables {
			envelopes[table] = describeEnvelope(shownPairOf(c, state), table)
		}
		return envelopes
	})
	onAction(r, protocol.Reshape, inTurn, reshapeEnvelope)
}

// describeEnvelope gives no stages for an envelope that cannot be played.
func describeEnvelope(pair shownPair, table string) protocol.Envelope {
	e := contour.EnvelopeOf(pair.patch, pair.key(table))
	described := protocol.Envelope{
		Owner: pair.owner, Table: pair.key(table), HasPoints: e.HasPoints(), IsOneShot: e.IsOneShot(), Params: envelopeParams(e, table),
	}
	if !e.IsOneShot() {
		described.FirstMark, described.LastMark = e.Marks()
	}
	stages, _ := e.Stages()
	for _, stage := range stages {
		key := string(stage.Kind)
		if stage.Kind == contour.Point {
			key = "points"
		}
		var maxSeconds float64
		if param, _ := patch.Lookup(table + "." + key); stage.Kind != contour.Sustain {
			maxSeconds = param.Max
		}
		described.Stages = append(described.Stages, protocol.EnvelopeStage{
			Kind: protocol.EnvelopeStageKind(stage.Kind), Seconds: stage.Seconds, MaxSeconds: maxSeconds,
			Level: stage.Level, HasLevel: slices.Contains([]contour.Kind{contour.Decay, contour.Sustain, contour.Point}, stage.Kind),
			Curve: allToPlaces(stage.Curve, 3), Unset: stage.Unset, Early: stage.Early,
		})
	}
	return described
}

// envelopeWords are the last words of the keys that every envelope has: those of the amplitude's, which has no others.
var envelopeWords = func() (words []string) {
	for _, param := range patch.Params() {
		if word, found := strings.CutPrefix(param.Key, "amp."); found {
			words = append(words, word)
		}
	}
	return words
}()

func envelopeParams(e contour.Envelope, table string) (params []string) {
	leftOut := []string{"points", "hold", "loop", "curve"}
	if e.HasPoints() {
		leftOut = []string{"points", "hold", "loop", "delay", "attack", "decay", "sustain"}
	}
	if e.IsOneShot() {
		leftOut = append(leftOut, "release")
	}
	for _, word := range envelopeWords {
		if !slices.Contains(leftOut, word) {
			params = append(params, table+"."+word)
		}
	}
	return params
}

func reshapeEnvelope(c *client, change protocol.Reshaping) error {
	zone, known := c.session.State().Zone(engine.ZoneID(change.Owner.ID))
	if !known {
		return session.ErrNoZone
	}
	if checkPatchKey(change.Table+".points") != nil || zone.Patch.Text(change.Table+".curve") == "" {
		return fmt.Errorf("the patch has no envelope %.80q", change.Table)
	}
	settings, err := reshaped(contour.EnvelopeOf(zone.Patch, strings.ToLower(change.Table)), change)
	if err != nil {
		return err
	}
	return c.session.Drag(zone.ID, c.dragName(change.Drag), settings...)
}

func reshaped(e contour.Envelope, change protocol.Reshaping) (settings []string, err error) {
	switch change.Action {
	case protocol.ReshapeMove:
		return e.Move(change.Stage, change.Seconds, change.Level)
	case protocol.ReshapeAdd:
		return e.AddPoint(change.Stage+1, change.Seconds, change.Level)
	case protocol.ReshapeRemove:
		return e.RemovePoint(change.Stage + 1)
	case protocol.ReshapeMark:
		return e.Mark(change.FirstMark, change.LastMark)
	case protocol.ReshapeHold:
		return e.Hold()
	case protocol.ReshapeLoop:
		return e.Loop()
	case protocol.ReshapeToPoints:
		return e.ToPoints()
	case protocol.ReshapeToTimes:
		return e.ToTimes()
	}
	return nil, fmt.Errorf("%.40q is not a change to an envelope", change.Action)
}
