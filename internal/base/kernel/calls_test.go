package kernel

import (
	"fmt"
	"math/rand/v2"
	"slices"
)

// A call is a kernel with arguments for a segment of callSamples.
type call struct {
	// run renders a stretch of the segment.
	run func(from, to int)
	// These hold all that the kernel may change.
	written []float32
	steps   []int32
}

func (c call) result() []float32 {
	result := slices.Clone(c.written)
	for _, step := range c.steps {
		result = append(result, float32(step))
	}
	return result
}

const callSamples = 512

type caller struct {
	name    string
	prepare func(s *Set, random *rand.Rand) call
}

func noise(random *rand.Rand, n int) []float32 {
	samples := make([]float32, n)
	for i := range samples {
		samples[i] = 2*random.Float32() - 1
	}
	return samples
}

// rows returns so many slices of noise, with a gap after each, and the slice that holds them.
func rows(random *rand.Rand, count, length int) (each [][]float32, all []float32) {
	all = noise(random, count*(length+Slack))
	return slices.Collect(slices.Chunk(all, length+Slack)), all
}

func line(from, to float64) Ramp { return Arc{From: from, To: to}.Ramp(1.0 / callSamples) }

func bowed(from, to float64) Curve {
	return curveOf(Arc{from, to, (to - from) / 3, (from - to) / 4}, callSamples)
}

// onRows prepares a kernel that works on slices of samples, or of pairs where floats says 2.
func onRows(name string, prepare func(s *Set) func(x [][]float32, from int), floats ...int) caller {
	return caller{name: name, prepare: func(s *Set, random *rand.Rand) call {
		x, all := rows(random, len(floats), 8*callSamples)
		run, parts := prepare(s), make([][]float32, len(x))
		return call{written: all, run: func(from, to int) {
			for i := range x {
				parts[i] = x[i][floats[i]*from : floats[i]*to]
			}
			run(parts, from)
		}}
	}}
}

func sweptSection(i int) (from, to [NumCoefficients]float64) {
	return SectionOf(0.05+0.01*float64(i), 0.3, 0.2, 0.5, 1), SectionOf(0.4, 1.2, 1, -0.5, 0.1)
}

func quadrupler(outer, inner int32) *Quadrupler {
	f := &Quadrupler{Outer: HalfBand{Sections: outer}, Inner: HalfBand{Sections: inner}}
	for i := range f.Outer.Coefficients {
		a := 0.1 + 0.17*float32(i)
		f.Outer.Coefficients[i], f.Inner.Coefficients[i] = [4]float32{a, a, a + 0.08, a + 0.08}, [4]float32{a / 2, a / 2, a, a}
	}
	return f
}

func quadruplerCallers() (list []caller) {
	for _, sections := range [][2]int32{{5, 2}, {2, 1}} {
		list = append(list,
			onRows(fmt.Sprint("Upsample-", sections[0]), func(s *Set) func([][]float32, int) {
				f := quadrupler(sections[0], sections[1])
				return func(x [][]float32, _ int) { s.Upsample(x[0], x[1], f) }
			}, 2, 8),
			onRows(fmt.Sprint("Downsample-", sections[0]), func(s *Set) func([][]float32, int) {
				f := quadrupler(sections[0], sections[1])
				return func(x [][]float32, _ int) { s.Downsample(x[0], x[1], f) }
			}, 2, 8))
	}
	return list
}

func testCascade(count int32, moving bool) *Cascade {
	c := &Cascade{Count: count, Moving: moving}
	for i := range c.Sections {
		for lane := range 4 {
			from, to := sweptSection(i + lane)
			for k := range from {
				for power, term := range bowed(from[k], to[k]) {
					c.Sections[i].Curves[k][power][lane] = term
				}
			}
		}
	}
	return c
}

func cascadeCallers() (list []caller) {
	for count := int32(1); count <= 3; count++ {
		for i, suffix := range []string{"", "-moving"} {
			list = append(list,
				onRows(fmt.Sprint("Cascade-", count, suffix), func(s *Set) func([][]float32, int) {
					c := testCascade(count, i == 1)
					return func(x [][]float32, from int) { s.Cascade(x[0], x[1], c, from) }
				}, 2, 2),
				onRows(fmt.Sprint("Split-", count, suffix), func(s *Set) func([][]float32, int) {
					c := testCascade(count, i == 1)
					return func(x [][]float32, from int) { s.Split(x[0], x[1], x[2], c, from) }
				}, 2, 2, 2))
		}
	}
	return list
}

func bankCaller(name string, moving bool) caller {
	return caller{name: name, prepare: func(s *Set, random *rand.Rand) call {
		_, all := rows(random, MaxLanes, callSamples)
		banks := make([]Bank, MaxLanes/s.Lanes)
		for row := range MaxLanes {
			from, to := sweptSection(row)
			for k := range from {
				for power, term := range curveOf(Arc{From: from[k], To: to[k], Bow: from[k] / 50}, callSamples) {
					banks[row/s.Lanes].Curves[k][power][row%s.Lanes] = term
				}
			}
		}
		return call{written: all, run: func(from, to int) {
			for i := range banks {
				for lane := range s.Lanes {
					banks[i].Starts[lane] = int32((i*s.Lanes + lane) * (callSamples + Slack))
				}
				banks[i].Moving = moving
				s.Bank(to-from, all[from:], &banks[i])
			}
		}}
	}}
}

func valveCaller(name string, moving bool) caller {
	return onRows(name, func(s *Set) func([][]float32, int) {
		v := &Valve{Gain: bowed(3, 5), Bias: bowed(0.1, 0.3), Level: bowed(1, 0.5), Moving: moving}
		return func(x [][]float32, from int) { s.Saturate(x[0], x[1][:len(x[0])+2], v, 2*from) }
	}, 2, 2)
}

func reverbCaller(name string, moving bool, run func(s *Set, x [][]float32, tape []float32, n *Network, from int)) caller {
	return caller{name: name, prepare: func(s *Set, random *rand.Rand) call {
		const sounds = 4
		x, all := rows(random, sounds+Lines+2*Diffusers, 3*callSamples)
		head := func(row int) int32 { return int32((sounds+row)*len(x[0]) + 2*callSamples) }
		n := &Network{Input: bowed(1, 0.5), Dry: bowed(1, 0.8), Wet: bowed(0.1, 0.2), OldShare: bowed(1, 0), Moving: moving, Splicing: moving}
		for i := range Lines {
			n.Heads[i], n.Ends[i], n.OldEnds[i] = head(i), head(i)-int32(600+7*i), head(i)-int32(900-3*i)
			for power := range len(Curve{}) {
				n.Gains[power][i], n.Poles[power][i] = bowed(0.5+0.01*float64(i), 0.6)[power], bowed(0.3, 0.1)[power]
			}
			n.Cos[i%Angles], n.Sin[i%Angles] = line(0.25, 0.3), line(0.01*float64(i), 0.2)
		}
		for i := range 2 * Diffusers {
			n.DiffuserHeads[i%2][i/2], n.DiffuserEnds[i%2][i/2] = head(Lines+i), head(Lines+i)-int32(MaxLanes+11*i)
		}
		parts := make([][]float32, sounds)
		return call{written: all, run: func(from, to int) {
			for i := range parts {
				parts[i] = x[i][from:to]
			}
			run(s, parts, all[from:], n, from)
		}}
	}}
}

func scatter(s *Set, x [][]float32, tape []float32, n *Network, from int) {
	if !n.Splicing {
		x[2], x[3] = nil, nil
	}
	s.Scatter(x[0], x[1], x[2], x[3], tape, n, from)
}

func damp(s *Set, x [][]float32, tape []float32, n *Network, _ int) { s.Damp(len(x[0]), tape, n) }

func oscillatorCallers() (list []caller) {
	for _, f := range formulas {
		for course, suffix := range []string{Straight: "", Bowed: "-bowed", Bent: "-bent"} {
			list = append(list, caller{f.name + suffix, func(s *Set, random *rand.Rand) call {
				x, all := rows(random, 3, callSamples)
				job, kernel, mid, side, src := randomJob(random, Course(course)), f.kernel(s), x[0], x[1], x[2]
				if job.Course == Straight {
					return call{written: all, run: func(from, to int) { kernel(mid[from:to], nil, src[from:to], job, from) }}
				}
				return call{written: all, run: func(from, to int) { kernel(mid[from:to], side[from:to], src[from:to], job, from) }}
			}})
		}
	}
	return list
}

// callers has each kernel, on each of its paths. A name starts with the kernel's own.
var callers = append(slices.Concat(oscillatorCallers(), cascadeCallers(), quadruplerCallers()),
	onRows("Add", func(s *Set) func([][]float32, int) { return func(x [][]float32, _ int) { s.Add(x[0], x[1]) } }, 1, 1),
	onRows("Mix", func(s *Set) func([][]float32, int) {
		gain := bowed(1, 0.2)
		return func(x [][]float32, from int) { s.Mix(x[0], x[1], &gain, from) }
	}, 1, 1),
	onRows("Scale", func(s *Set) func([][]float32, int) {
		gain := bowed(1, 0.2)
		return func(x [][]float32, from int) { s.Scale(x[0], x[1], &gain, from) }
	}, 1, 1),
	onRows("Widen", func(s *Set) func([][]float32, int) { return func(x [][]float32, _ int) { s.Widen(x[0], x[1]) } }, 1, 1),
	onRows("FIR", func(s *Set) func([][]float32, int) {
		taps := noise(rand.New(rand.NewPCG(5, 6)), 57)
		return func(x [][]float32, _ int) { s.FIR(x[0], x[1][:len(x[0])+len(taps)], taps) }
	}, 1, 1),
	onRows("Zip", func(s *Set) func([][]float32, int) {
		pairs := make([]float32, 2*callSamples+Slack)
		return func(x [][]float32, _ int) {
			s.Zip(x[0], x[1], pairs)
			copy(x[2], pairs)
		}
	}, 1, 1, 2),
	onRows("Unzip", func(s *Set) func([][]float32, int) {
		return func(x [][]float32, _ int) { s.Unzip(x[0], x[1], x[2]) }
	}, 1, 1, 2),
	caller{name: "Peak", prepare: func(s *Set, random *rand.Rand) call {
		x, _ := rows(random, 2, callSamples)
		x[0][callSamples], x[1][callSamples-1] = 9, -2
		largest, peaks := []float32{0}, new([MaxLanes]float32)
		return call{written: largest, run: func(from, to int) {
			s.Peak(x[0][from:to], x[1][from:to], peaks)
			largest[0] = slices.Max(peaks[:s.Lanes])
		}}
	}},
	onRows("Larger", func(s *Set) func([][]float32, int) { return func(x [][]float32, _ int) { s.Larger(x[0], x[1], x[2]) } }, 1, 1, 1),
	onRows("Multiply", func(s *Set) func([][]float32, int) {
		ceiling := &[1]float32{0.5}
		return func(x [][]float32, _ int) { s.Multiply(x[0], x[1], x[2], ceiling) }
	}, 1, 1, 1),
	caller{name: "Quantise", prepare: func(s *Set, random *rand.Rand) call {
		x, steps := noise(random, callSamples), make([]int32, callSamples)
		x[3], x[4] = 7, -7
		return call{steps: steps, run: func(from, to int) { s.Quantise(steps[from:to], x[from:to]) }}
	}},
	bankCaller("Bank", false), bankCaller("Bank-moving", true),
	onRows("HighPass", func(s *Set) func([][]float32, int) {
		f := &HighPass{Gain: 0.9, Keep: 0.8, Pull: 0.2}
		return func(x [][]float32, _ int) { s.HighPass(x[0], f) }
	}, 2),
	valveCaller("Saturate", false), valveCaller("Saturate-moving", true),
	tapCaller("Tap", 1), tapCaller("Tap-striding", 4),
	phaserCaller("Phaser", false), phaserCaller("Phaser-moving", true), echoCaller("Echo", false), echoCaller("Echo-moving", true),
	reverbCaller("Scatter", false, scatter), reverbCaller("Scatter-moving", true, scatter),
	reverbCaller("Damp", false, damp), reverbCaller("Damp-moving", true, damp),
)

func phaserCaller(name string, moving bool) caller {
	return onRows(name, func(s *Set) func([][]float32, int) {
		p := &Phaser{
			Root: [4][2]float32{{0.2, 0.4}, {1e-4, -1e-4}, {1e-7, 0}, {0, 1e-10}}, Shelf: HighPass{Gain: 0.6, Keep: 0.2, Pull: 0.8},
			Feedback: bowed(0.2, 0.7), Trim: bowed(1, 0.7), Wet: bowed(0.5, 1), ShelfCut: bowed(0.1, 0.4), Moving: moving,
		}
		return func(x [][]float32, from int) { s.Phaser(x[0], x[1], p, from) }
	}, 2, 2)
}

func echoCaller(name string, moving bool) caller {
	return onRows(name, func(s *Set) func([][]float32, int) {
		e := &Echo{
			Heard: bowed(0.2, 1), Old: bowed(0.8, 0), Pull: bowed(0.3, 0.9), Feedback: bowed(0.1, 0.9),
			Dry: bowed(1, 0.5), Wet: bowed(0.2, 1), Moving: moving,
		}
		return func(x [][]float32, from int) { s.Echo(x[0], x[1], x[2], x[3], e, from) }
	}, 2, 2, 2, 2)
}

func tapCaller(name string, stride int32) caller {
	return onRows(name, func(s *Set) func([][]float32, int) {
		tap := &Tap{Gain: bowed(1, 0.5), Offset: curveOf(Arc{From: -9, To: -9, Bow: 90}, callSamples), Least: -10, Most: 15, Start: 2 * TapReach, Stride: stride}
		line := noise(rand.New(rand.NewPCG(5, 6)), 5*callSamples)
		return func(x [][]float32, from int) { s.Tap(x[0], line, tap, from) }
	}, 1)
}
