package web

import (
	"fmt"

	"github.com/sideband-synth/sideband/internal/session"
	"github.com/sideband-synth/sideband/internal/ui/web/protocol"
)

// A fieldOwner works the fields of one kind of owner, so that one control on the page serves them all.
type fieldOwner interface {
	set(c *client, settings protocol.Settings) error
	step(c *client, field protocol.FieldSteps) error
	reset(c *client, field protocol.FieldAddress) error
}

func addFields(r *router) {
	onTopic(r, protocol.ParamsTopic, func(*client, session.State) map[string]protocol.Param { return r.params })
	onField(r, protocol.Set, func(a protocol.Settings) protocol.Owner { return a.Owner }, fieldOwner.set)
	onField(r, protocol.Step, func(a protocol.FieldSteps) protocol.Owner { return a.Owner }, fieldOwner.step)
	onField(r, protocol.Reset, func(a protocol.FieldAddress) protocol.Owner { return a.Owner }, fieldOwner.reset)
	addLearning(r)
}

// onField adds a command that goes to its field's owner.
func onField[Args any](r *router, name protocol.Command[Args, protocol.None],
	ownerOf func(Args) protocol.Owner, run func(fieldOwner, *client, Args) error,
) {
	onAction(r, name, inTurn, func(c *client, args Args) error {
		kind := ownerOf(args).Kind
		owner, known := r.owners[kind]
		if !known {
			return fmt.Errorf("%q has no fields", kind)
		}
		return run(owner, c, args)
	})
}
