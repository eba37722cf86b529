package voice

import "testing"

func TestEverySlotHasABitInASlotSet(t *testing.T) {
	if slotCount > maxSlots {
		t.Fatalf("%d slots are in use, and a slotSet holds %d; widen it", slotCount, maxSlots)
	}
}
