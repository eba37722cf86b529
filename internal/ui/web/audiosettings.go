package web

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"sync/atomic"

	"github.com/sideband-synth/sideband/audioout"
	"github.com/sideband-synth/sideband/internal/base/text"
	"github.com/sideband-synth/sideband/internal/host"
	"github.com/sideband-synth/sideband/internal/session"
	"github.com/sideband-synth/sideband/internal/ui/web/protocol"
)

// The sound servers, as a device's Host names them.
const hostJACK, hostPipeWire = "JACK", "PipeWire"

var (
	usualBuffers = []int{32, 64, 128, 256, 512, 1024, 2048}
	usualRates   = []int{44100, 48000, 88200, 96000, 192000}
)

func addAudioSettings(r *router, s *session.Session) {
	var listed atomic.Pointer[[]session.Device]
	onTopic(r, protocol.AudioTopic, func(_ *client, state session.State) protocol.AudioSettings {
		output := shownOutput{asked: s.Settings().Output, got: state.Status.Output, playing: state.Status.Playing}
		devices := listed.Load()
		if devices != nil {
			output.devices = *devices
		}
		return protocol.AudioSettings{
			Device: output.device(), Outputs: output.outputs(), Buffer: output.buffer(), Rate: output.rate(),
			Listed: devices != nil, InUse: output.inUse(), Notes: output.notes(),
		}
	})
	onAction(r, protocol.ListDevices, aside, func(c *client, _ protocol.None) error {
		devices, err := s.ListDevices(c.ctx)
		if c.ctx.Err() == nil {
			listed.Store(&devices)
		}
		return err
	})
	onAction(r, protocol.ChooseDevice, aside, func(_ *client, chosen protocol.ChosenOption) error { return s.ChooseDevice(chosen.Value) })
	onAction(r, protocol.ChooseBuffer, aside, withChosenNumber(s.SetBuffer))
	onAction(r, protocol.ChooseRate, aside, withChosenNumber(s.SetRate))
	onAction(r, protocol.ChooseOutputs, aside, func(_ *client, chosen protocol.ChosenOption) error {
		var left, right int
		if _, err := fmt.Sscanf(chosen.Value, "%d,%d", &left, &right); err != nil {
			return fmt.Errorf("%.20q is not two outputs, such as 3,4", chosen.Value)
		}
		return s.SetOutputs(left, right)
	})
}

func withChosenNumber(set func(int) error) func(*client, protocol.ChosenOption) error {
	return func(_ *client, chosen protocol.ChosenOption) error {
		number, err := strconv.Atoi(chosen.Value)
		if err != nil {
			return fmt.Errorf("%.20q is not a whole number", chosen.Value)
		}
		return set(number)
	}
}

// A shownOutput is what is asked of the audio output, and what it gives.
type shownOutput struct {
	asked   audioout.Config
	got     audioout.Info // from before, unless it is playing
	playing bool
	devices []session.Device
}

func (o shownOutput) isOn(server string) bool { return o.playing && o.got.Device.Host == server }

func deviceLabel(d audioout.Device) string { return text.Printable(d.Name + " (" + d.Host + ")") }

func (o shownOutput) device() protocol.SettingChoice {
	options := []protocol.SettingOption{{Label: "The system's default"}}
	chosen := protocol.SettingOption{Value: o.asked.Device, Label: text.Printable(o.asked.Device)}
	if !o.playing {
		chosen.Label += " (not there)"
	}
	for _, d := range o.devices {
		option := protocol.SettingOption{Value: d.Spec, Label: deviceLabel(d.Device)}
		options = append(options, option)
		if o.playing && o.asked.Device != "" && session.IsSameDevice(d.Device, o.got.Device) {
			chosen = option
		}
	}
	return settingChoice(chosen, options)
}

func (o shownOutput) outputs() protocol.SettingChoice {
	pair := func(left, right int) protocol.SettingOption {
		option := protocol.SettingOption{Value: fmt.Sprint(left, ",", right), Label: fmt.Sprint(left, " and ", right)}
		if left == right {
			option.Label = fmt.Sprint(left, " alone, in mono")
		}
		return option
	}
	channels, now := 2, cmp.Or(o.asked.Outputs, [2]int{1, 2})
	if o.playing {
		channels, now = min(o.got.Device.Channels, session.MaxOutputs), o.got.Outputs
	}
	var options []protocol.SettingOption
	for left := 1; left < channels; left += 2 {
		options = append(options, pair(left, left+1))
	}
	for only := 1; only <= channels; only++ {
		options = append(options, pair(only, only))
	}
	return settingChoice(pair(now[0], now[1]), options)
}

func (o shownOutput) buffer() protocol.SettingChoice {
	label := func(frames int) string { return fmt.Sprint(frames, " frames") }
	if o.isOn(hostJACK) {
		choice := numberChoice(o.got.BufferFrames, usualBuffers, "", label)
		choice.Options = choice.Options[1:] // it has no default to return to
		return choice
	}
	return numberChoice(o.asked.BufferFrames, usualBuffers, "Automatic", label)
}

func (o shownOutput) rate() protocol.SettingChoice {
	label := func(hz int) string { return fmt.Sprint(float64(hz)/1000, " kHz") }
	if o.isOn(hostJACK) || o.isOn(hostPipeWire) {
		return lockedNumber(o.got.Rate, label)
	}
	return numberChoice(o.asked.Rate, usualRates, "The device's own", label)
}

// numberChoice has 0 first, as the default.
func numberChoice(chosen int, usual []int, byDefault string, label func(int) string) protocol.SettingChoice {
	choice := protocol.SettingChoice{Value: strconv.Itoa(chosen)}
	for _, number := range slices.Compact(slices.Sorted(slices.Values(append([]int{0, chosen}, usual...)))) {
		choice.Options = append(choice.Options, protocol.SettingOption{Value: strconv.Itoa(number), Label: label(number)})
	}
	choice.Options[0].Label = byDefault
	return choice
}

func lockedNumber(number int, label func(int) string) protocol.SettingChoice {
	choice := settingChoice(protocol.SettingOption{Value: strconv.Itoa(number), Label: label(number)}, nil)
	choice.Locked = true
	return choice
}

func (o shownOutput) inUse() *protocol.AudioInUse {
	if !o.playing {
		return nil
	}
	return &protocol.AudioInUse{
		Device: deviceLabel(o.got.Device), RateHz: o.got.Rate, BufferFrames: o.got.BufferFrames,
		LatencyMs: host.LatencySeconds(o.got) * 1000, Priority: o.got.Priority,
	}
}

func (o shownOutput) notes() []string {
	asked := o.asked
	var notes []string
	switch {
	case !o.playing:
		return nil
	case o.isOn(hostJACK):
		asked.Rate, asked.BufferFrames = 0, 0
		notes = []string{"The buffer is JACK's, so a change applies to every JACK program, until JACK is restarted. The rate is set in JACK."}
	case o.isOn(hostPipeWire):
		asked.Rate = 0
		notes = []string{"PipeWire sets the rate for all its programs, and runs at the shortest buffer that any of them asks for."}
	}
	for _, line := range host.Shortfalls(asked, o.got) {
		notes = append(notes, strings.Replace(line, "use --device pipewire", "choose a PipeWire device", 1))
	}
	return notes
}
