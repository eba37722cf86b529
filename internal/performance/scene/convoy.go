package scene

// convoy is five vehicles at 80 km/h, each with its own siren. Each is sharp
// as it comes and flat as it goes.
func convoy(s *score) {
	const gap, inEarshot = 3.0, 8.0
	highway := road{metresAway: 10, metresPerSecond: 22}

	highway.drive(0*gap, inEarshot, s.vehicle("siren-square", "carrier.hz=510", "index.max=58"))
	highway.drive(1*gap, inEarshot, s.vehicle("siren-1"))
	highway.drive(2*gap, inEarshot, s.vehicle("siren-3"))
	highway.drive(3*gap, inEarshot, s.vehicle("siren-saw"))
	highway.drive(4*gap, inEarshot, s.vehicle("siren-4"))
}
