package gm

import "github.com/sideband-synth/sideband/internal/base/midi"

// SongKitMark is a layer that only the song kit has. That is the patch `drums`, with
// more sounds on the keys that it leaves free: see patches/songkit.toml.
const SongKitMark = "layer.song-timpani"

// A Key is one of the song kit's, plus one, so that the zero value is silence.
type Key uint8

const silence Key = 0

// These keys are those of General MIDI and GS.
const (
	highQ       Key = 1 + 27
	scratchPush Key = 1 + 29
	scratchPull Key = 1 + 30
	sticks      Key = 1 + 31
	snareRoll   Key = 1 + 25
	deepKick    Key = 1 + 35
	kick        Key = 1 + 36
	snare       Key = 1 + 38
	tightSnare  Key = 1 + 40
	closedHat   Key = 1 + 42
	pedalHat    Key = 1 + 44
	openHat     Key = 1 + 46
	crash       Key = 1 + 49
	ride        Key = 1 + 51
	splash      Key = 1 + 55
	openCuica   Key = 1 + 79
	castanets   Key = 1 + 85
	applause    Key = 1 + 88
)

// These are the song kit's own.
const (
	lowestTimpani Key = 1 + 0 // F2, and each semitone up to F3
	brushTap      Key = 1 + 89
	brushSlap     Key = 1 + 90
	brushSwirl    Key = 1 + 91
	concertDrum   Key = 1 + 92
	reverseCymbal Key = 1 + 93
	beep          Key = 1 + 94
)

// Keys gives each key that may be played one of the song kit.
type Keys [midi.Keys]Key

// Of returns the song kit's key for one that is played, unless that is silent.
func (k *Keys) Of(played int) (key int, sounds bool) { return int(k[played]) - 1, k[played] != silence }

// with returns a copy in which the keys from first on have other sounds.
func (k Keys) with(first int, sounds ...Key) Keys {
	copy(k[first:], sounds)
	return k
}

// run lists so many neighbouring keys.
func run(first Key, count int) (keys []Key) {
	for i := range Key(count) {
		keys = append(keys, first+i)
	}
	return keys
}

// alternating lists two keys in turn.
func alternating(a, b Key, count int) (keys []Key) {
	for i := range count {
		keys = append(keys, [...]Key{a, b}[i%2])
	}
	return keys
}

// gsKits are the kits that GS and GM2 have in common, as far as they differ here.
type gsKits struct{ standard, electronic, brush, orchestra, effects, cm64 Keys }

func newGSKits(standard Keys) *gsKits {
	const firstEffect, firstCM64Effect, cm64Effects = 52, 76, 33
	return &gsKits{
		standard:   standard,
		electronic: standard.with(52, reverseCymbal),
		brush:      standard.with(38, brushTap, brushSlap, brushSwirl),
		orchestra: standard.with(27, closedHat, pedalHat, openHat, ride).with(35, concertDrum, concertDrum).
			with(39, castanets, snare).with(41, run(lowestTimpani, 13)...).with(59, crash),
		effects: gsEffectKit,
		cm64:    standard.with(firstCM64Effect, gsEffectKit[firstEffect:][:cm64Effects]...),
	}
}

var (
	// plainKit is the patch `drums`: GS's keys from 25 to 88, and XG's from 13 to 24.
	plainKit  = Keys{}.with(13, run(1+13, 76)...)
	plainKits = newGSKits(plainKit)
	// The SC-88 Pro fills the keys at both ends with kicks, voices, beeps and snares.
	rolandKits = newGSKits(plainKit.with(0, alternating(kick, deepKick, 22)...).with(17, openCuica, openCuica, openCuica).
			with(22, beep, beep, snare).with(95, applause, applause).with(97, alternating(snare, tightSnare, 31)...))

	xgStandard   = plainKit.with(25, brushTap, brushSwirl, brushSlap, brushSwirl, snareRoll, castanets, snare, sticks, deepKick, tightSnare)
	xgElectronic = xgStandard.with(28, reverseCymbal).with(30, highQ).with(78, scratchPush, scratchPull)
	xgBrush      = xgStandard.with(31, brushSlap).with(38, brushSlap).with(40, brushTap)
	xgSymphony   = xgStandard.with(35, concertDrum).with(51, splash).with(59, splash)
)

// The programs of the kits.
const (
	kitStandard   = 0
	kitElectronic = 24
	kitAnalog     = 25
	kitBrush      = 40
	kitOrchestra  = 48
	kitEffects    = 56
	kitCM64       = 127
)

// usualKits leaves out the orchestra's, whose program far more often means strings.
var usualKits = []byte{kitStandard, 1, 8, 16, kitElectronic, kitAnalog, 32, kitBrush}

func gsKit(program byte, standard Standard) Sound {
	kits := plainKits
	if standard == GS {
		kits = rolandKits
	}
	switch {
	case program == kitBrush:
		return Sound{Keys: &kits.brush}
	case program == kitOrchestra:
		return Sound{Keys: &kits.orchestra}
	case program == kitEffects:
		return Sound{Keys: &kits.effects}
	case program == kitElectronic:
		return Sound{Keys: &kits.electronic, IsStandIn: true}
	case program == kitCM64 && standard == GS:
		return Sound{Keys: &kits.cm64, IsStandIn: true}
	default:
		return Sound{Keys: &kits.standard, IsStandIn: program != kitStandard && standard != GM1}
	}
}

func xgKit(program byte) Sound {
	switch program {
	case kitBrush:
		return Sound{Keys: &xgBrush}
	case kitOrchestra:
		return Sound{Keys: &xgSymphony}
	case kitElectronic, kitAnalog:
		return Sound{Keys: &xgElectronic, IsStandIn: true}
	default:
		return Sound{Keys: &xgStandard, IsStandIn: program != kitStandard}
	}
}
