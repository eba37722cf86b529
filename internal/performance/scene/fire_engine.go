package scene

// fireEngine is a slow wail from 600 to 1400 Hz that passes between tall
// houses. The driver sounds the air horn on the way to the crossing.
func fireEngine(s *score) {
	const length = 16.0
	street := road{metresAway: 20, metresPerSecond: 12}
	houses := []string{
		"echo.time=0.35", "echo.feedback=0.4", "echo.mix=0.35",
		"reverb.size=0.8", "reverb.decay=2.5", "reverb.mix=0.25",
	}

	street.drive(0, length, s.vehicle("siren-1", in(houses, "level=1.2",
		"carrier.hz=1000", "modulator.hz=0.4", "modulator.phase=180", "index.max=1000")...))

	horn := s.part("brass", houses...)
	horn.velocity = 127
	horn.sweep(5, 2.5, pan, 20, 50)
	horn.chord(5, 0.4, "F3 Ab3")
	horn.chord(5.7, 1.3, "F3 Ab3")
}
