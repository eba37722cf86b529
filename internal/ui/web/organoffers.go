package web

import (
	"bytes"
	"sync"

	"github.com/sideband-synth/sideband/internal/session/catalog"
	"github.com/sideband-synth/sideband/internal/ui/web/protocol"
	"github.com/sideband-synth/sideband/patches"
)

// factoryOrgans are those with drawbars, in the bank's order. No other patch is parsed.
var factoryOrgans = sync.OnceValue(func() (offers []protocol.OrganOffer) {
	for _, name := range patches.Names() {
		if text, _ := patches.Text(name); !bytes.Contains(text, []byte("\n[organ]")) {
			continue
		}
		if p, err := patches.Load(name); err == nil {
			offers = append(offers, protocol.OrganOffer{
				ID: idOfSound(catalog.Key{Name: name}), Title: p.Name(), Description: p.Text("description"), Digits: p.Text("organ.drawbars"),
			})
		}
	}
	return offers
})
