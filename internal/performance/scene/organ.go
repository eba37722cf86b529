package scene

// organ is eight bars of gospel blues in F. The rotors spin up under the held
// chords, and slow down again for the line.
func organ(s *score) {
	const beat, bar = 0.6, 2.4
	keys := s.part("organ")
	keys.set(0, volume, 112)

	for i, chord := range []string{
		"F2 A3 Eb4 G4", "Bb2 Ab3 D4 F4", "F2 A3 Eb4 G4", "D2 F#3 C4 F4",
		"G2 Bb3 D4 F4", "C2 Bb3 E4 A4",
	} {
		keys.chord(float64(i)*bar, bar-beat/6, chord)
	}
	keys.chord(6*bar, 2*beat-0.05, "Bb2 Ab3 D4 F4")
	keys.chord(6*bar+2*beat, 2*beat-0.05, "B2 Ab3 D4 F4")
	keys.chord(7*bar, 1.5*bar, "F2 A3 Eb4 G4 C5 F5")

	keys.line(0*bar, beat/3, ".  .  .   C5 -  D5   F5 -  -    Ab5 G5 F5")
	keys.line(1*bar, beat/3, "D5 -  F5  -  -  -    -  -  -    C5  -  D5")
	keys.line(2*bar, beat/3, "F5 -  -   Ab5 A5 C6  -  -  -    -   -  -  -  -  -  -  -  -  Bb5 Ab5 F5  D5 - C5")
	keys.line(4*bar, beat/3, "D5 -  F5  G5 -  Bb5  A5 -  G5   F5  -  D5")
	keys.line(5*bar, beat/3, "C5 -  -   -  -  .    C5 D5 F5   Ab5 G5 F5")
	keys.line(6*bar, beat/3, "Ab5 - -   F5 -  D5   F5 -  -    D5  -  C5")

	keys.set(2*bar, wheel, 127)
	keys.set(4*bar, wheel, 0)
	keys.set(6*bar+2*beat, wheel, 127)
	keys.sweep(7*bar+2*beat, bar, swell, 127, 70)
}
