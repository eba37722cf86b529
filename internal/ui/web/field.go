package web

import (
	"fmt"
	"sync/atomic"

	"github.com/sideband-synth/sideband/internal/session"
	"github.com/sideband-synth/sideband/internal/ui/web/protocol"
)

// A fieldOwner works the fields of one kind of owner, so that one control on the page serves them all.
type fieldOwner interface {
	set(c *client, settings protocol.Settings) error
	step(c *client, field protocol.FieldSteps) error
	reset(c *client, field protocol.FieldAddress) error
	learn(c *client, field protocol.Learning) error
	forget(c *client, field protocol.FieldAddress) error
}

func addFields(r *router) {
	onTopic(r, protocol.ParamsTopic, func(*client, session.State) map[string]protocol.Param { return r.params })
	onField(r, protocol.Set, func(a protocol.Settings) protocol.Owner { return a.Owner }, fieldOwner.set)
	onField(r, protocol.Step, func(a protocol.FieldSteps) protocol.Owner { return a.Owner }, fieldOwner.step)
	onField(r, protocol.Reset, func(a protocol.FieldAddress) protocol.Owner { return a.Owner }, fieldOwner.reset)
	onField(r, protocol.Forget, func(a protocol.FieldAddress) protocol.Owner { return a.Owner }, fieldOwner.forget)
	addLearning(r)
}

// addLearning keeps, for each page, the field that it last asked to learn. The session knows whether that still waits.
func addLearning(r *router) {
	var asked perClient[atomic.Pointer[protocol.Learning]]
	onField(r, protocol.Learn, func(a protocol.Learning) protocol.Owner { return a.Owner },
		func(owner fieldOwner, c *client, field protocol.Learning) error {
			if err := owner.learn(c, field); err != nil {
				return err
			}
			asked.of(c).Store(&field)
			return nil
		})
	onAction(r, protocol.StopLearning, inTurn, func(c *client, _ protocol.None) error {
		c.view.StopLearning()
		return nil
	})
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
