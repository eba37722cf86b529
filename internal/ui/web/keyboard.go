package web

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/internal/session"
	"github.com/sideband-synth/sideband/internal/ui/web/protocol"
)

// fullBend is the end of the pitch wheel's travel, as the page counts it.
const fullBend = 100

var wheelControllers = map[protocol.WheelName]int{
	protocol.WheelMod: midi.CCWheel, protocol.WheelSwell: midi.CCExpression, protocol.WheelSustain: midi.CCSustain,
}

// keyboards has one for each page that has played. Only a page's atOnce commands
// use it, and those run on one goroutine, which has ended before the page's context does.
type keyboards struct{ plugged perClient[*session.Keyboard] }

func addKeyboard(r *router, s *session.Session) {
	var ks keyboards
	onTopic(r, protocol.KeyboardTopic, keyboardOf)
	onAction(r, protocol.PressKey, atOnce, ks.press)
	onAction(r, protocol.MoveWheel, atOnce, ks.moveWheel)
	onAction(r, protocol.LiftKey, atOnce, func(c *client, lift protocol.KeyLift) error {
		ks.of(c).Lift(session.Manual(lift.Manual), lift.Key)
		return nil
	})
	onAction(r, protocol.ToggleRotors, atOnce, func(*client, protocol.None) error {
		s.Send(engine.ToggleRotor())
		return nil
	})
}

func (ks *keyboards) of(c *client) *session.Keyboard {
	keyboard := ks.plugged.of(c)
	if *keyboard == nil {
		*keyboard = c.session.NewKeyboard()
		context.AfterFunc(c.ctx, (*keyboard).Close)
	}
	return *keyboard
}

func (ks *keyboards) press(c *client, press protocol.KeyPress) error {
	channel, err := c.channelFor(press.Manual)
	if err = cmp.Or(err, within("key", press.Key, 0, midi.MaxData), within("velocity", press.Velocity, 1, midi.MaxData)); err != nil {
		return err
	}
	ks.of(c).Press(channel, session.Manual(press.Manual), press.Key, press.Velocity)
	return nil
}

func (ks *keyboards) moveWheel(c *client, move protocol.WheelMove) error {
	channel, err := c.channelFor(move.Manual)
	controller, isController := wheelControllers[move.Wheel]
	switch {
	case err != nil:
	case isController:
		if err = within("position", move.Position, 0, midi.MaxData); err == nil {
			ks.of(c).Control(channel, controller, move.Position)
		}
	case move.Wheel == protocol.WheelBend:
		if err = within("position", move.Position, -fullBend, fullBend); err == nil {
			ks.of(c).Bend(channel, move.Position*midi.BendCentre/fullBend)
		}
	default:
		err = fmt.Errorf("there is no wheel %.40q", move.Wheel)
	}
	return err
}

func within(name string, value, lowest, highest int) error {
	if value < lowest || value > highest {
		return fmt.Errorf("the %s is %d; it must be between %d and %d", name, value, lowest, highest)
	}
	return nil
}

// channelFor gives the upper manual's channel for one that the sound has just lost, so that a wheel can still return.
func (c *client) channelFor(name protocol.ManualName) (int, error) {
	manual := session.Manual(name)
	if !slices.ContainsFunc(session.Manuals, func(keys session.ManualKeys) bool { return keys.Manual == manual }) {
		return 0, fmt.Errorf("there is no manual %.40q", name)
	}
	state := c.session.State()
	sound := c.zonesFromShown(state)
	return cmp.Or(state.ChannelFor(sound, manual), state.ChannelFor(sound, session.Upper)), nil
}

// zonesFromShown returns the playing sound's zones, with the one that the page shows first.
func (c *client) zonesFromShown(state session.State) []session.Zone {
	shown := c.shownZone(state)
	others := slices.DeleteFunc(state.PlayingZones(), func(z session.Zone) bool { return z.ID == shown.ID })
	return slices.Insert(others, 0, shown)
}

func keyboardOf(c *client, state session.State) protocol.Keyboard {
	wheels := state.Status.Wheels
	scaled := func(position, full float64) int { return int(math.Round(position * full)) }
	keyboard := protocol.Keyboard{
		Bend: scaled(wheels.Bend, fullBend), Mod: scaled(wheels.Wheel, midi.MaxData), Swell: scaled(wheels.Expression, midi.MaxData),
		Sustain: midi.IsDown(byte(scaled(wheels.Sustain, midi.MaxData))),
	}
	for key, down := range state.Status.Keys {
		if down {
			keyboard.Down = append(keyboard.Down, key)
		}
	}
	sound := c.zonesFromShown(state)
	keyboard.HasRotors = slices.ContainsFunc(sound, hasRotors)
	for _, keys := range session.Manuals {
		if state.ChannelFor(sound, keys.Manual) != 0 {
			keyboard.Manuals = append(keyboard.Manuals, protocol.ManualName(keys.Manual))
		}
	}
	return keyboard
}

func hasRotors(zone session.Zone) bool { return session.FieldOf("rotary.on").Number(zone.Patch) != 0 }
