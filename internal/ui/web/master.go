package web

import (
	"github.com/sideband-synth/sideband/internal/performance/stagefile"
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
			master.Fields = append(master.Fields, protocol.Field{
				Owner: protocol.Owner{Kind: protocol.OwnerMaster}, Key: f.Key, Param: masterPrefix + f.Key,
				Number: f.Number(settings), Text: f.Text(settings), Sources: profileSources(state, stagefile.MasterTarget(f.Key)),
			})
		}
		return master
	})
}

func masterParam(f session.MasterField) protocol.Param {
	help := f.Help
	if f.Restarts {
		help += ". A change ends the notes that are sounding"
	}
	return protocol.Param{
		Label: f.Label, Group: f.Group, Help: help, Unit: f.Unit, Kind: stageKinds[f.Kind],
		Min: f.Min, Max: f.Max, Choices: f.Choices, Step: f.Step, Learnable: stagefile.IsTarget(stagefile.MasterTarget(f.Key)),
	}
}

// masterOwner works the master fields.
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
