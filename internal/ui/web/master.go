package web

import (
	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/param"
	"github.com/sideband-synth/sideband/internal/session"
	"github.com/sideband-synth/sideband/internal/ui/web/protocol"
)

const masterPrefix = "master."

func addMaster(r *router, s *session.Session) {
	fields := session.MasterFields()
	for _, f := range fields {
		r.params[masterPrefix+f.Key] = masterParam(f)
	}
	r.owners[protocol.OwnerMaster] = masterOwner{s}
	onTopic(r, protocol.MasterTopic, func(_ *client, state session.State) (master protocol.Master) {
		settings := s.Settings()
		for _, f := range fields {
			field := protocol.Field{
				Owner: protocol.Owner{Kind: protocol.OwnerMaster}, Key: f.Key, Param: masterPrefix + f.Key,
				Number: f.Number(settings), Text: f.Text(settings),
			}
			if isMasterLearnable(f) {
				field.Sources = profileSources(state, f.Key)
			}
			master.Fields = append(master.Fields, field)
		}
		return master
	})
}

func isMasterLearnable(f session.MasterField) bool { return f.Key == string(engine.Gain) }

func masterParam(f session.MasterField) protocol.Param {
	kinds := map[param.Kind]protocol.Kind{
		param.KindNumber: protocol.KindNumber, param.KindInteger: protocol.KindInteger,
		param.KindSwitch: protocol.KindSwitch, param.KindChoice: protocol.KindChoice,
	}
	help := f.Help
	if f.Restarts {
		help += ". A change ends the notes that are sounding"
	}
	return protocol.Param{
		Label: f.Label, Group: f.Group, Help: help, Unit: f.Unit, Kind: kinds[f.Kind],
		Min: f.Min, Max: f.Max, Choices: f.Choices, Step: f.Step, Learnable: isMasterLearnable(f),
	}
}

// masterOwner works the master fields. It learns and forgets any target of the controller profile, of which gain is one.
type masterOwner struct{ session *session.Session }

func (m masterOwner) set(_ *client, settings protocol.Settings) error {
	return m.session.SetMaster(settings.Values...)
}

func (m masterOwner) step(_ *client, field protocol.FieldSteps) error {
	return m.session.StepMaster(field.Key, field.Steps)
}

func (m masterOwner) reset(_ *client, field protocol.FieldAddress) error {
	return m.session.SetMaster(field.Key + "=")
}

func (masterOwner) learn(c *client, field protocol.Learning) error {
	return c.view.StartLearningProfile(field.Key)
}

func (m masterOwner) forget(_ *client, field protocol.FieldAddress) error {
	return m.session.ForgetInProfile(field.Key)
}
