package session

import (
	"fmt"
	"strings"
	"testing"
)

func (r *rig) expectZones(want string) {
	r.t.Helper()
	var zones []string
	for _, z := range r.setup().File.Zones {
		zones = append(zones, fmt.Sprint(z.Name, " ", z.Text("keys")))
	}
	if got := strings.Join(zones, "; "); got != want {
		r.t.Fatalf("the zones are %s, not %s", got, want)
	}
}

func TestASplitTakesFreeKeysOrElseTheLowerOnesOfALayer(t *testing.T) {
	r := newRig(t, "bell")
	bell := r.id()
	_, err := r.LayerZone(bell, "strings")
	r.do(err)
	bass, err := r.SplitZone(bell, "electric-bass")
	r.do(err)
	r.expectZones("bell [C4, G9]; strings [C4, G9]; electric-bass [C-1, B3]")
	r.do(r.DragZones(r.setup().ID, "", ZoneSetting{"electric-bass", "keys", "[C-1, B2]"}))
	_, err = r.SplitZone(bass, "flute")
	r.do(err)
	r.do(r.ReplaceZoneSound(r.setup().ID, "flute", "organ"))
	r.expectZones("bell [C4, G9]; strings [C4, G9]; electric-bass [C-1, B2]; organ [C3, B3]")
	if got := r.sounding(50); got != "Organ" {
		t.Errorf("D3 plays %s", got)
	}
}

func TestAZoneKeepsItsEditsThroughADragARenameAndTheirUndo(t *testing.T) {
	r := newRig(t, "piano-over-bass")
	id, bass := r.setup().ID, r.named("bass")
	r.do(r.Set(bass.ID, "level=0.25"))
	for _, gain := range []string{"-10", "-11", "-12"} {
		r.do(r.DragZones(id, "a drag", ZoneSetting{"bass", "gain", gain}))
	}
	r.do(r.RenameZone(id, "bass", "Left Hand"))
	if z := r.named("left hand"); z.ID != bass.ID || !z.Edited || z.GainDB != -12 || z.Transpose != bass.Transpose || z.Keys != bass.Keys {
		t.Errorf("the zone is %+v", z)
	}
	expectError(t, r.RenameZone(id, "left hand", "piano"), "another zone is named piano")
	expectError(t, r.RenameZone(id, "left hand", "a.b"), "cannot be the zone's name")
	expectError(t, r.DragZones(id, "", ZoneSetting{"bass", "gain", "0"}), `no zone named "bass"`)
	r.do(r.UndoLatest())
	r.do(r.UndoLatest())
	if z := r.named("bass"); z.ID != bass.ID || !z.Edited || z.GainDB != bass.GainDB {
		t.Errorf("after two undos the zone is %+v", z)
	}
}
