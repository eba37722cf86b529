package session

import (
	"context"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/sideband-synth/sideband/audioout"
	"github.com/sideband-synth/sideband/internal/host"
)

// The limits of an output, for flags and views.
const (
	MinBufferFrames = 16
	MaxBufferFrames = 16384
	MinRate         = 8000
	MaxRate         = 384000
	MaxOutputs      = 256
)

// A Device is an audio output that can be chosen.
type Device struct {
	audioout.Device
	// Spec picks it out, as audioout.Config.Device.
	Spec string
}

// ListDevices returns the audio outputs that there are now. It may take seconds.
func (s *Session) ListDevices(ctx context.Context) ([]Device, error) {
	s.settings.choosing.Lock() // a listing opens every card, which a change of output would then find busy
	defer s.settings.choosing.Unlock()
	found, err := host.Devices(ctx, s.config.Noise)
	if status := s.host.Status(); status.Playing {
		if inUse := status.Output.Device; !slices.ContainsFunc(found, func(d audioout.Device) bool { return IsSameDevice(d, inUse) }) {
			found = append(found, inUse) // a card that is open cannot be asked what it is
		}
	}
	devices := make([]Device, len(found))
	for i, device := range found {
		devices[i] = Device{device, deviceSpec(device, found)}
	}
	s.settings.devices = devices
	return devices, err
}

// IsSameDevice ignores what may change while a device plays.
func IsSameDevice(a, b audioout.Device) bool { return a.Name == b.Name && a.Host == b.Host }

var cardNumber = regexp.MustCompile(` \(hw:\d+,\d+\)$`)

// deviceSpec leaves out the number of an ALSA card where it can, since that changes with the order of plugging in.
func deviceSpec(device audioout.Device, all []audioout.Device) string {
	name := cardNumber.ReplaceAllString(device.Name, "")
	isRival := func(other audioout.Device) bool {
		return !IsSameDevice(other, device) && strings.Contains(strings.ToLower(other.Name), strings.ToLower(name))
	}
	if name != device.Name && name != "" && !slices.ContainsFunc(all, isRival) {
		return device.Host + ":" + name
	}
	return device.Name + " (" + device.Host + ")"
}

// ChooseDevice moves the sound to the Spec of a device that has been listed, or with "" to the
// default. It waits for the device, and returns to the one before if that does not open.
func (s *Session) ChooseDevice(spec string) error {
	return s.changeOutput(func(output *audioout.Config) error {
		i := slices.IndexFunc(s.settings.devices, func(d Device) bool { return d.Spec == spec })
		if i < 0 && spec != "" {
			return fmt.Errorf("no audio device is listed as %.100q", spec)
		}
		if i < 0 || max(output.Outputs[0], output.Outputs[1]) > s.settings.devices[i].Channels {
			output.Outputs = [2]int{}
		}
		output.Device = spec
		return nil
	})
}

// SetBuffer is as ChooseDevice, for the frames of a buffer. 0 is the default. A JACK server that
// is playing the sound takes that buffer for all its programs.
func (s *Session) SetBuffer(frames int) error {
	return s.changeOutput(func(output *audioout.Config) error {
		status := s.host.Status()
		output.BufferFrames = frames
		output.ResizeServer = status.Playing && frames != 0 && frames != status.Output.BufferFrames
		return checkOutput("the buffer", frames, MinBufferFrames, MaxBufferFrames)
	})
}

// SetRate is as ChooseDevice, for the sample rate. 0 is the device's own.
func (s *Session) SetRate(hz int) error {
	return s.changeOutput(func(output *audioout.Config) error {
		output.Rate = hz
		return checkOutput("the sample rate", hz, MinRate, MaxRate)
	})
}

// SetOutputs is as ChooseDevice, for the outputs of left and right, counted from 1.
func (s *Session) SetOutputs(left, right int) error {
	return s.changeOutput(func(output *audioout.Config) error {
		if min(left, right) < 1 || max(left, right) > MaxOutputs {
			return fmt.Errorf("the outputs are %d and %d; each must be from 1 to %d", left, right, MaxOutputs)
		}
		output.Outputs = [2]int{left, right}
		if output.Outputs == [2]int{1, 2} {
			output.Outputs = [2]int{}
		}
		return nil
	})
}

func checkOutput(what string, value, low, high int) error {
	if value != 0 && (value < low || value > high) {
		return fmt.Errorf("%s is %d; it must be from %d to %d", what, value, low, high)
	}
	return nil
}

func (s *Session) changeOutput(change func(*audioout.Config) error) error {
	s.settings.choosing.Lock()
	defer s.settings.choosing.Unlock()
	before := s.Settings().Output
	output := before
	if err := change(&output); err != nil || output == before {
		return err
	}
	if err := s.host.SetOutput(output); err != nil {
		if status := s.host.Status(); status.Playing {
			return fmt.Errorf("%w; the sound stays on %s", err, status.Output.Device.Name)
		}
		return err
	}
	output.ResizeServer = false
	s.settings.change(func(now *Settings) { now.Output = output })
	for flag, differs := range map[string]bool{
		"device": output.Device != before.Device, "buffer": output.BufferFrames != before.BufferFrames,
		"rate": output.Rate != before.Rate, "outputs": output.Outputs != before.Outputs,
	} {
		if differs {
			s.keep(flag)
		}
	}
	_ = s.writeSettings() // the change has been made, and the Settings say if it is not kept
	return nil
}
