package scene

// church is two phrases of the Westminster chime and three strokes of the hour
// bell. Slow amplitude modulation is the beating of a bell that is not quite
// round, and the echo is the far side of the valley.
func church(s *score) {
	valley := []string{
		"echo.time=0.55", "echo.feedback=0.3", "echo.mix=0.25",
		"reverb.size=0.9", "reverb.decay=3", "reverb.mix=0.2",
	}

	wind := s.part("wind")
	wind.set(0, volume, 90)
	wind.note(0, 21, anyKey)
	wind.sweep(8, 3, wheel, 0, 70)
	wind.sweep(12, 5, wheel, 70, 0)

	chimes := s.part("bell", in(valley,
		"level=2.2", "amp.decay=7", "index.max=3", "index.decay=7",
		"lfo.rate=3", "lfo.amp=0.35", "pan=-0.3")...)
	chimes.line(1.5, 0.85, "E4 G#4 F#4 B3 - -  E4 F#4 G#4 E4 - -")

	hour := s.part("bell", in(valley,
		"level=2.2", "amp.decay=12", "index.max=7", "index.decay=12",
		"lfo.rate=1.5", "lfo.amp=0.5", "pan=0.2")...)
	hour.velocity = 127
	hour.line(12.5, 2.5, "E3 E3 E3")
}
