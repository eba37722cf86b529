package main

import "slices"

// diffusion is the gain of the diffusers' all-passes. With it the longest rings for
// 0.15 s, which hardly lengthens any decay.
const diffusion = 0.62

// sideOf says which side has a line. Each has eight of its own, so that the sides are unrelated and cannot
// cancel in mono. They take turns as left, right, right, left, which keeps their mean lengths alike.
func sideOf(line int) int { return (line + 1) / 2 % 2 }

func scatter(k *kernel) {
	k.Count("left", 1)
	tape := k.Stream("tape")
	k.AlongSingly(func() {
		ends := each("network.Ends", lines, func(path string) value { return tape.From(path).Load() })
		k.When(k.Holds("network.Splicing"), func() {
			share := curve(k, "network.OldShare")
			for i, end := range ends {
				end.Set(tape.From(index("network.OldEnds", i)).Load().Sub(end).MulAdd(share, end))
			}
		})
		var inputs [2]value
		for side, name := range [...]struct{ sound, send string }{{"left", "sendLeft"}, {"right", "sendRight"}} {
			sound := k.Stream(name.sound)
			dry := admitted(k, sound.Load())
			sound.Store(flushed(k, heard(ends, side).MulAdd(curve(k, "network.Wet"), dry.Mul(curve(k, "network.Dry")))))
			input := dry.Add(k.Number(trickle))
			k.When(k.Holds(name.send), func() { input.Set(dry.Add(admitted(k, k.Stream(name.send).Load())).Add(k.Number(trickle))) })
			inputs[side] = diffused(k, input, side).Mul(curve(k, "network.Input"))
		}
		for line, start := range mixed(k, ends) {
			// Each channel goes to its side's lines, so a panned sound's first echoes stay on
			// its side. The signs differ from those heard, or the bass would add up in phase.
			feed := [...]func(a, b value) value{value.Add, value.Sub}[line/4%2]
			tape.From(index("network.Heads", line)).Store(feed(start, inputs[sideOf(line)]))
		}
	})
}

// heard sums one side's lines, with every other one inverted.
func heard(ends []value, side int) value {
	var differences []value
	for four := range slices.Chunk(ends, 4) {
		differences = append(differences, four[side].Sub(four[3-side]))
	}
	return differences[0].Add(differences[1]).Add(differences[2].Add(differences[3]))
}

// diffused is x after a row of Schroeder all-passes, which smear a click into a short burst and leave the spectrum alone.
func diffused(k *kernel, x value, side int) value {
	tape, gain := k.Stream("tape"), k.Number(diffusion)
	for i := range diffusers {
		delayed := tape.From(index(index("network.DiffuserEnds", side), i)).Load()
		fed := delayed.MulAdd(gain, x)
		tape.From(index(index("network.DiffuserHeads", side), i)).Store(fed)
		x = fed.MulSub(gain, delayed)
	}
	return x
}

// mixed mixes each half of the lines by a Hadamard matrix, then rotates pairs made of one from each half.
// Each angle turns two pairs, opposite ways.
func mixed(k *kernel, ends []value) (starts []value) {
	a, b := hadamard(ends[:lines/2]), hadamard(ends[lines/2:])
	for i := range angles {
		cos, sin := ramp(k, index("network.Cos", i)), ramp(k, index("network.Sin", i))
		a0, b0, a1, b1 := a[2*i], b[2*i], a[2*i+1], b[2*i+1]
		starts = append(starts,
			sin.MulSub(b0, cos.Mul(a0)), sin.MulAdd(a0, cos.Mul(b0)),
			sin.MulAdd(b1, cos.Mul(a1)), sin.MulSub(a1, cos.Mul(b1)))
	}
	return starts
}

// hadamard is the Walsh-Hadamard transform. Its gain is the root of the count.
func hadamard(x []value) []value {
	if len(x) == 1 {
		return x
	}
	var sums, differences []value
	for i, half := 0, len(x)/2; i < half; i++ {
		sums, differences = append(sums, x[i].Add(x[half+i])), append(differences, x[i].Sub(x[half+i]))
	}
	return slices.Concat(hadamard(sums), hadamard(differences))
}

func damp(k *kernel) {
	k.Count("frames", 1)
	k.Channels(lines)
	states := k.State("network.States")
	rows(k, "tape", "network.Heads", "network", func(x value, at reader) value {
		y := states.MulAdd(at("network.Poles"), x.Mul(at("network.Gains")))
		states.Set(y)
		return y
	})
}
