package effect

// A pattern is how loud a rotor is in each direction: side + lean·f + bend·f², where f is
// the cosine of the angle from its mouth.
type pattern struct{ side, lean, bend float64 }

// leaning is 1 + depth·f, which swings as a sine does.
func leaning(depth float64) pattern { return pattern{side: 1, lean: depth} }

// shadowed is 1 - depth·((1-f)/2)², which is level in front and has a narrow dip behind.
// For a given swing, its peak stands less far above its mean.
func shadowed(depth float64) pattern {
	return pattern{side: 1 - depth/4, lean: depth / 2, bend: -depth / 4}
}

// towards goes a share of the way to another pattern.
func (p pattern) towards(q pattern, share float64) pattern {
	return pattern{p.side + share*(q.side-p.side), p.lean + share*(q.lean-p.lean), p.bend + share*(q.bend-p.bend)}
}

// power is the mean square over a turn.
func (p pattern) power() float64 {
	return p.side*p.side + p.lean*p.lean/2 + p.side*p.bend + p.bend*p.bend*3/8
}
