package gm

import "github.com/sideband-synth/sideband/internal/base/midi"

// The song kit's sound effects.
const (
	fretNoise  Key = 1 + 95
	cutNoise   Key = 1 + 96
	stringSlap Key = 1 + 97
	keyClick   Key = 1 + 98
	rain       Key = 1 + 99
	thunder    Key = 1 + 100
	wind       Key = 1 + 101
	stream     Key = 1 + 102
	bubbles    Key = 1 + 103
	seashore   Key = 1 + 104
	dog        Key = 1 + 105
	horse      Key = 1 + 106
	bird       Key = 1 + 107
	telephone  Key = 1 + 108
	creak      Key = 1 + 109
	thud       Key = 1 + 110
	windChimes Key = 1 + 111
	engine     Key = 1 + 112
	tyres      Key = 1 + 113
	carPassing Key = 1 + 114
	carCrash   Key = 1 + 115
	siren      Key = 1 + 116
	train      Key = 1 + 117
	jet        Key = 1 + 118
	starship   Key = 1 + 119
	helicopter Key = 1 + 120
	heartbeat  Key = 1 + 121
	footstep   Key = 1 + 122
	gunshot    Key = 1 + 123
	machineGun Key = 1 + 124
	laser      Key = 1 + 125
	explosion  Key = 1 + 126
	burst      Key = 1 + 127
)

// The kit has no voices.
const laugh, scream, kitten, growl = silence, silence, silence, silence

// gsEffectKit is the SFX kit of GS and GM2.
var gsEffectKit = Keys{}.with(31, scratchPush, scratchPull, cutNoise, cutNoise, cutNoise, cutNoise, fretNoise, fretNoise).
	with(39, run(highQ, 8)...).
	with(47, fretNoise, cutNoise, cutNoise, stringSlap, keyClick, laugh, scream, thud, heartbeat, footstep, footstep, applause).
	with(59, creak, thud, scratchPush, windChimes, engine, tyres, carPassing, carCrash, siren, train, jet, helicopter, starship).
	with(72, gunshot, machineGun, laser, explosion, dog, horse, bird, rain, thunder, wind, seashore, stream, bubbles).
	with(85, kitten, bird, growl, applause, telephone, telephone)

// xgEffects has the programs of XG's bank 64.
var xgEffects = Keys{}.with(0, cutNoise, cutNoise, cutNoise, stringSlap, fretNoise, fretNoise).
	with(16, keyClick).
	with(32, rain, thunder, wind, stream, bubbles).
	with(48, dog, horse, bird).
	with(64, beep, creak, thud, scratchPush, scratchPull, windChimes, telephone, scratchPush, scratchPull).
	with(80, engine, tyres, carPassing, carCrash, siren, train, jet, starship, burst, train).
	with(96, laugh, scream, thud, heartbeat, footstep, applause).
	with(112, machineGun, laser, explosion, explosion, explosion)

// xgEffectKits each lay half of those programs out from key 36.
var xgEffectKits = [...]Keys{Keys{}.with(36, xgEffects[:64]...), Keys{}.with(36, xgEffects[64:]...)}

func xgEffectKit(program byte) Sound {
	if int(program) >= len(xgEffectKits) {
		return effect(silence)
	}
	return Sound{Keys: &xgEffectKits[program]}
}

// variations has those of General MIDI's own effects, from variation 1, as GS and GM2 number them.
var variations = [midi.MaxData + 1][]Key{
	120: {cutNoise, stringSlap},
	121: {keyClick},
	122: {rain, thunder, wind, stream, bubbles, wind},
	123: {dog, horse, bird, kitten, growl},
	124: {telephone, creak, thud, scratchPush, windChimes},
	125: {engine, tyres, carPassing, carCrash, siren, train, jet, starship, burst},
	126: {laugh, scream, thud, heartbeat, footstep},
	127: {machineGun, laser, explosion},
}

func variation(program, number byte) Sound {
	if known := variations[program]; number > 0 && int(number) <= len(known) {
		return effect(known[number-1])
	}
	return Sound{Program: int(program), IsStandIn: number > 0}
}

// onEveryKey has, for each sound, keys that all play it.
var onEveryKey = func() (all [1 + midi.Keys]Keys) {
	for sound := range all {
		for key := range all[sound] {
			all[sound][key] = Key(sound)
		}
	}
	return all
}()

func effect(sound Key) Sound { return Sound{Keys: &onEveryKey[sound]} }
