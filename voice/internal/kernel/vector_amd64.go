package kernel

import "golang.org/x/sys/cpu"

// counting is 0, 1, 2 and so on, from which the assembly loads each lane's n.
// It runs one vector past the longest job.
var counting [MaxSamples + 16]float32

func init() {
	for n := range counting {
		counting[n] = float32(n)
	}
}

var avx2 = Set{
	Name: "avx2",
	PM:   pmAVX2, Glide: glideAVX2, Tone: toneAVX2, Phase: phaseAVX2, Product: productAVX2, Table: tableAVX2,
	Gauss: gaussAVX2, Cauchy: cauchyAVX2, Stretch: stretchAVX2, Mix: mixAVX2, FIR: firAVX2,
}

var avx512 = Set{
	Name: "avx512",
	PM:   pmAVX512, Glide: glideAVX512, Tone: toneAVX512, Phase: phaseAVX512, Product: productAVX512, Table: tableAVX512,
	Gauss: gaussAVX512, Cauchy: cauchyAVX512, Stretch: stretchAVX512, Mix: mixAVX512, FIR: firAVX512,
}

func vectorSets() []*Set {
	switch {
	case !cpu.X86.HasAVX2 || !cpu.X86.HasFMA:
		return nil
	case cpu.X86.HasAVX512F && cpu.X86.HasAVX512DQ && cpu.X86.HasBMI2:
		return []*Set{&avx2, &avx512}
	default:
		return []*Set{&avx2}
	}
}
