package scene

import "strings"

// The dtmf patch's buttons in the order of their keys, and the ringtone patch's rings.
const (
	buttons     = "123A456B789C*0#D"
	firstButton = 60

	bellRing     = 60
	warblerRing  = 61
	americanRing = 63
)

// telephone is a call that nobody answers. The caller is on the left. On the
// right an old telephone rings, then a newer one, and then a message arrives.
func telephone(s *score) {
	line := s.part("dial-tone", "pan=-0.5")
	line.note(0, 2, anyKey)

	keypad := s.part("dtmf", "pan=-0.5")
	for i, digit := range "555 0142" {
		if button := strings.IndexRune(buttons, digit); button >= 0 {
			keypad.note(2.1+0.3*float64(i), 0.16, firstButton+button)
		}
	}

	earpiece := s.part("ringtone", "pan=-0.5")
	earpiece.velocity = 80
	earpiece.note(5, 8.5, americanRing)

	hall := s.part("ringtone", "pan=0.5", "reverb.size=0.3", "reverb.decay=0.8")
	hall.note(7.3, 1.2, bellRing)
	hall.note(9.2, 1.2, bellRing)
	hall.note(13.3, 3.2, warblerRing)

	mobile := s.part("message-tone", "pan=0.3")
	mobile.velocity = 120
	mobile.note(17.5, 0.5, anyKey)
}
