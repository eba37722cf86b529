package web

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/session"
	"github.com/sideband-synth/sideband/internal/ui/web/protocol"
	"github.com/sideband-synth/sideband/patch"
)

// endKeys name the two ends of a control's range as fields.
var endKeys = []string{"from", "to"}

func endFields(zone session.Zone, control string) (ends []protocol.Field) {
	table := "control." + control
	target, saved := session.FieldOf(zone.Patch.Text(table+".target")), zone.Saved.Numbers(table+".range")
	for i, value := range zone.Patch.Numbers(table + ".range") {
		ends = append(ends, protocol.Field{
			Owner: protocol.Owner{Kind: protocol.OwnerRange, ID: uint32(zone.ID), Name: control},
			Key:   endKeys[i], Param: target.Param.Key, Number: value, Text: endText(target, value),
			Edited: len(saved) == 0 || saved[i] != value,
		})
	}
	return ends
}

// endNames are the words for a target's positions, if it has any.
func endNames(target session.Field) []string {
	if target.Kind == patch.KindSwitch {
		return []string{"off", "on"}
	}
	return target.Choices
}

func endText(target session.Field, value float64) string {
	if names := endNames(target); value >= 0 && int(value) < len(names) {
		return names[int(value)]
	}
	return strconv.FormatFloat(value, 'f', -1, 64)
}

// rangeEnds works the ends of a control's range one by one, though the patch has them as one list.
type rangeEnds struct{}

// change sets one end to what next makes of the zone, the control's target and that end's position in the list.
func (rangeEnds) change(c *client, end protocol.FieldAddress, drag int, next func(session.Zone, session.Field, int) (float64, error)) error {
	zone, ok := c.session.State().Zone(engine.ZoneID(end.Owner.ID))
	if !ok {
		return session.ErrNoZone
	}
	table, i := "control."+end.Owner.Name, slices.Index(endKeys, end.Key)
	if i < 0 || !slices.Contains(zone.Patch.Controls(), end.Owner.Name) {
		return fmt.Errorf("the patch has no control named %.80q with an end %.80q", end.Owner.Name, end.Key)
	}
	value, err := next(zone, session.FieldOf(zone.Patch.Text(table+".target")), i)
	if err != nil {
		return err
	}
	ends := zone.Patch.Numbers(table + ".range")
	ends[i] = value
	return c.session.Drag(zone.ID, c.dragName(drag), fmt.Sprintf("%s.range=[%v, %v]", table, ends[0], ends[1]))
}

func (r rangeEnds) set(c *client, settings protocol.Settings) error {
	if len(settings.Values) != 1 {
		return errors.New("the ends of a range are set one at a time")
	}
	key, typed, _ := strings.Cut(settings.Values[0], "=")
	end := protocol.FieldAddress{Owner: settings.Owner, Key: key}
	return r.change(c, end, settings.Drag, func(_ session.Zone, target session.Field, _ int) (float64, error) {
		if position := slices.Index(endNames(target), typed); position >= 0 {
			return float64(position), nil
		}
		value, err := strconv.ParseFloat(typed, 64)
		if err != nil || !(value >= target.Min && value <= target.Max) {
			return 0, fmt.Errorf("it must be a number between %v and %v", target.Min, target.Max)
		}
		return value, nil
	})
}

func (r rangeEnds) step(c *client, end protocol.FieldSteps) error {
	return r.change(c, end.FieldAddress, 0, func(zone session.Zone, target session.Field, i int) (float64, error) {
		value := zone.Patch.Numbers("control." + end.Owner.Name + ".range")[i]
		return target.Stepped(value, min(max(end.Steps, -maxFieldSteps), maxFieldSteps)), nil
	})
}

// reset returns to the saved end or, from there, to that of a learned knob.
func (r rangeEnds) reset(c *client, end protocol.FieldAddress) error {
	return r.change(c, end, 0, func(zone session.Zone, target session.Field, i int) (float64, error) {
		table := "control." + end.Owner.Name
		if saved := zone.Saved.Numbers(table + ".range"); zone.Saved.Text(table+".target") == target.Key && saved[i] != zone.Patch.Numbers(table + ".range")[i] {
			return saved[i], nil
		}
		low, high := target.KnobRange(target.Number(zone.Patch))
		return []float64{low, high}[i], nil
	})
}
