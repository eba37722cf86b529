package kernel

import "math"

var portable = Set{
	Name: "go",
	PM:   pmGo, Glide: glideGo, Tone: toneGo, Phase: phaseGo, Product: productGo, Table: tableGo,
	Gauss: gaussGo, Cauchy: cauchyGo, Stretch: stretchGo, Mix: mixGo, FIR: firGo,
}

const (
	turn     = 1 << 32
	sineBits = 12
	sineSize = 1 << sineBits
)

// sines is one cycle, raised by h²/12 to centre the error of linear
// interpolation over a step of h radians. What is left is under 2e-7.
var sines = func() (table [sineSize + 1]float32) {
	const h = 2 * math.Pi / sineSize
	for i := range table {
		table[i] = float32(math.Sin(h*float64(i%sineSize)) * (1 + h*h/12))
	}
	return table
}()

func sine(phase uint32) float32 {
	const fractionBits = 32 - sineBits
	i := phase >> fractionBits
	fraction := float32(int32(phase&(1<<fractionBits-1))) * (1.0 / (1 << fractionBits))
	return sines[i] + fraction*(sines[i+1]-sines[i])
}

func phaseOf(turns float32) uint32 { return uint32(int64(turns * turn)) }

func (o Osc) at(n int) uint32 { return o.Phase + uint32(n)*(o.Step+uint32(n)*o.Chirp) }

// At returns the ramp's value at sample n.
func (r Ramp) At(n int) float32 { return r.Start + float32(n)*r.Step }

func pmGo(dst, _ []float32, job *Job, from int) {
	carrierStep, modulatorStep := job.Carrier.Step, job.Modulator.Step
	carrier := job.Carrier.Phase + uint32(from)*carrierStep
	modulator := job.Modulator.Phase + uint32(from)*modulatorStep
	amp, index := job.Amp, Ramp{job.Index.Start * turn, job.Index.Step * turn}
	n := float32(from)
	for i := range dst {
		offset := uint32(int64((index.Start + n*index.Step) * sine(modulator)))
		dst[i] += (amp.Start + n*amp.Step) * sine(carrier+offset)
		carrier += carrierStep
		modulator += modulatorStep
		n++
	}
}

func glideGo(dst, _ []float32, job *Job, from int) {
	for i := range dst {
		n := from + i
		dst[i] += job.Amp.At(n) * sine(job.Carrier.at(n)+phaseOf(job.Index.At(n)*sine(job.Modulator.at(n))))
	}
}

func toneGo(dst, _ []float32, job *Job, from int) {
	carrier, amp := job.Carrier, job.Amp
	for i := range dst {
		dst[i] += amp.At(from+i) * sine(carrier.at(from+i))
	}
}

func phaseGo(dst, src []float32, job *Job, from int) {
	for i, m := range src[:len(dst)] {
		n := from + i
		dst[i] += job.Amp.At(n) * sine(job.Carrier.at(n)+phaseOf(job.Index.At(n)*m))
	}
}

func productGo(dst, src []float32, job *Job, from int) {
	for i, m := range src[:len(dst)] {
		n := from + i
		dst[i] += job.Amp.At(n) * (job.Bias + job.Index.At(n)*m) * sine(job.Carrier.at(n))
	}
}

func tableGo(dst, src []float32, job *Job, from int) {
	for i := range dst {
		phase := job.Modulator.at(from + i)
		y := src[phase>>(32-job.TableBits):][:4]
		x := float32(phase<<job.TableBits>>8) * (1.0 / (1 << 24))
		// Lagrange's cubic through four points, by its second differences.
		bend1, bend2 := y[0]+y[2]-2*y[1], y[1]+y[3]-2*y[2]
		bend := ((2-x)*bend1 + (1+x)*bend2) * (1.0 / 6)
		dst[i] += job.Amp.At(from+i) * (y[1] + x*(y[2]-y[1]+(x-1)*bend))
	}
}

// pulseSquared is x² of the formant's waveshapers.
func pulseSquared(job *Job, n int) float32 {
	x := job.Index.At(n) * sine(job.Modulator.at(n)>>1)
	return x * x
}

func gaussGo(dst, _ []float32, job *Job, from int) {
	const floor = 40 // e⁻⁴⁰ is silence, and far from the denormals
	for i := range dst {
		dst[i] = float32(math.Exp(-float64(min(pulseSquared(job, from+i), floor))))
	}
}

func cauchyGo(dst, _ []float32, job *Job, from int) {
	for i := range dst {
		dst[i] = 1 / (1 + pulseSquared(job, from+i))
	}
}

func stretchGo(dst, _ []float32, job *Job, from int) {
	for i := range dst {
		n := from + i
		phi := float32(int32(job.Modulator.at(n)+2*Quarter)) * (1.0 / turn)
		if x := job.Index.At(n) * phi; x > -0.5 && x < 0.5 {
			window := 0.5 + 0.5*sine(phaseOf(x)+Quarter)
			dst[i] += job.Amp.At(n) * window * sine(phaseOf(job.Ratio.At(n)*phi)+Quarter)
		}
	}
}

func mixGo(dst, src []float32, job *Job, from int) {
	for i, x := range src[:len(dst)] {
		dst[i] += job.Amp.At(from+i) * x
	}
}

func firGo(dst, src, taps []float32) {
	for i := range dst {
		window := src[i:][:len(taps)]
		var sum float32
		for k, tap := range taps {
			sum += tap * window[k]
		}
		dst[i] += sum
	}
}
