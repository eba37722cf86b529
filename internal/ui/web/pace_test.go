package web

import (
	"fmt"
	"testing"
	"time"

	"github.com/sideband-synth/sideband/internal/ui/web/protocol"
)

func TestPagesThatFloodEditsShareOnePaceAndLoseNone(t *testing.T) {
	s := newSite(t, nil)
	pages := []*browserTab{s.connect(), s.connect()}
	const edits, leastApart = 60, 5 * time.Millisecond
	pitch := protocol.FieldAddress{Owner: protocol.Owner{Kind: protocol.OwnerMaster}, Key: "a4"}
	began := time.Now()
	for i := range edits {
		pages[i%2].send(0, "step", protocol.FieldSteps{FieldAddress: pitch, Steps: 1})
	}
	for _, page := range pages {
		page.mustCall("stopLearning", nil) // which waits its turn
	}
	if took, a4 := time.Since(began), fmt.Sprint(s.session.Settings().Tuning.A4Hz); took < edits*leastApart || a4 != "470" {
		t.Errorf("%d tunings were built in %v, and A4 is %s Hz", edits, took, a4)
	}
}
