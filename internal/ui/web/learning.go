package web

import (
	"fmt"
	"slices"
	"sync/atomic"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/performance"
	"github.com/sideband-synth/sideband/internal/performance/stagefile"
	"github.com/sideband-synth/sideband/internal/session"
	"github.com/sideband-synth/sideband/internal/ui/web/protocol"
)

// addLearning keeps, for each page, the field that it last asked to learn. The session knows whether that still waits.
func addLearning(r *router) {
	var asked perClient[atomic.Pointer[protocol.Learning]]
	onAction(r, protocol.Learn, inTurn, func(c *client, field protocol.Learning) error {
		if err := startLearning(c, field); err != nil {
			return err
		}
		asked.of(c).Store(&field)
		return nil
	})
	onAction(r, protocol.StopLearning, inTurn, func(c *client, _ protocol.None) error {
		c.view.StopLearning()
		return nil
	})
	onAction(r, protocol.Forget, inTurn, forget)
	onTopic(r, protocol.LearningTopic, func(c *client, _ session.State) protocol.Learning {
		field := asked.of(c).Load()
		if field == nil {
			return protocol.Learning{}
		}
		if !c.view.Learning() {
			asked.of(c).CompareAndSwap(field, nil)
			return protocol.Learning{}
		}
		return *field
	})
}

func startLearning(c *client, field protocol.Learning) error {
	target, err := profileTarget(c, field.FieldAddress)
	switch {
	case err != nil:
		return err
	case field.Owner.Kind == protocol.OwnerPatch && !field.InProfile && session.FieldOf(field.Key).Smoothed:
		return c.view.StartLearning(engine.ZoneID(field.Owner.ID), field.Key)
	}
	return c.view.StartLearningProfile(target)
}

func forget(c *client, field protocol.FieldAddress) error {
	target, err := profileTarget(c, field)
	switch {
	case err != nil:
		return err
	case field.Owner.Kind == protocol.OwnerPatch:
		return c.session.Forget(engine.ZoneID(field.Owner.ID), field.Key)
	}
	return c.session.ForgetInProfile(target)
}

// profileTarget returns the controller profile's name for a field.
func profileTarget(c *client, field protocol.FieldAddress) (string, error) {
	state := c.session.State()
	switch owner := field.Owner; owner.Kind {
	case protocol.OwnerPatch:
		// The top level's key suits more sounds, but it would not move a layer that has a value of its own.
		f := session.FieldOf(field.Key)
		if zone, known := state.Zone(engine.ZoneID(owner.ID)); known && f.Inherited(zone.Patch) {
			return f.Param.Key, checkPatchField(c, field)
		}
		return f.Key, checkPatchField(c, field)
	case protocol.OwnerZone:
		setup, _ := state.Setup(performance.SetupID(owner.ID))
		position := slices.IndexFunc(setup.File.Zones, func(z stagefile.Zone) bool { return z.Name == owner.Name })
		if position < 0 {
			return "", fmt.Errorf("the setup has no zone named %.80q", owner.Name)
		}
		return zoneKeys.target(position+1, field.Key), nil
	case protocol.OwnerEntry:
		return entryKeys.target(0, field.Key), nil
	case protocol.OwnerBacking:
		return backingKeys.target(0, field.Key), nil
	case protocol.OwnerMaster:
		return stagefile.MasterTarget(field.Key), nil
	case protocol.OwnerProfile:
		return field.Key, nil
	default:
		return "", fmt.Errorf("no controller can move a field of %.40q", owner.Kind)
	}
}
