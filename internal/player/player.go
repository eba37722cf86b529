package player

import (
	"context"
	"errors"
	"io"

	"github.com/sideband-synth/sideband/audioout"
	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/patch"
)

// A DeviceError says why no device opened, and which ones there are.
type DeviceError struct {
	Cause   string
	Devices []audioout.Device
}

func (e *DeviceError) Error() string { return e.Cause }

// Devices lists the audio outputs that exist now. What the sound libraries
// print goes to noise, which may be nil.
func Devices(ctx context.Context, noise io.Writer) ([]audioout.Device, error) {
	child, answer, err := ask(ctx, request{ListOnly: true}, noise)
	if err != nil {
		return nil, err
	}
	_ = child.end()
	return answer.Devices, nil
}

// A Player is the parent's hold on one child. Call Start, then Next until it
// fails. Meanwhile one goroutine at a time may call Send, SetPatch and Edit;
// if the child has gone they do nothing, and Next tells why.
type Player struct {
	child *process
	info  audioout.Info
	shelf shelf
}

// Launch starts a child and has it open the output. When ctx ends, the child
// fades out, and is gone in little over a second. What the sound libraries
// print goes to noise, which may be nil. With list, a DeviceError has the devices.
func Launch(ctx context.Context, output audioout.Config, list bool, noise io.Writer) (*Player, error) {
	output.FollowServer = true
	child, answer, err := ask(ctx, request{Output: output, ListOnFailure: list}, noise)
	if err != nil {
		return nil, err
	}
	return &Player{child: child, info: answer.Info}, nil
}

// Info describes the output as the child opened it; each Report has the latest.
func (p *Player) Info() audioout.Info { return p.info }

// Start builds the engine, at the output's rate, and plays the sorted events.
func (p *Player) Start(config engine.Config, events []engine.Event) {
	packed := p.shelf.packConfig(config)
	packed.Events = events
	_ = p.child.to.Encode(packed)
}

// Send plays an event now, whatever its Frame.
func (p *Player) Send(event engine.Event) { p.tell(command{Action: sendEvent, Event: event}) }

// SetPatch is engine.Engine.SetPatch.
func (p *Player) SetPatch(next *patch.Patch) {
	p.tell(command{Action: setPatch, Patch: p.shelf.pack(next)})
}

// Edit is engine.Engine.Edit.
func (p *Player) Edit(old, edited *patch.Patch) {
	if id := p.shelf.find(old); id != 0 {
		p.tell(command{Action: editPatch, Patch: p.shelf.packAs(id, edited)})
	}
}

func (p *Player) tell(c command) { _ = p.child.to.Encode(c) }

// Patch returns the patch behind a report's PatchID, or nil.
func (p *Player) Patch(id int) *patch.Patch { return p.shelf.get(id) }

// Next waits for a report. On an error the child is gone.
func (p *Player) Next() (Report, error) {
	var report Report
	if p.child.from.Decode(&report) != nil {
		return Report{}, p.child.end()
	}
	if report.Fault != "" {
		_ = p.child.end()
		return Report{}, errors.New(report.Fault)
	}
	p.child.allow(playPatience)
	return report, nil
}
