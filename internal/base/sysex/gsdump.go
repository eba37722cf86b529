package sysex

// A GS bulk dump is the module's memory, with each byte in two nibbles: the master
// settings, the common ones of the patch, and then a block for each part.
const (
	firstEffectByte = 42
	firstBlock      = 72
	blockBytes      = 112
)

// gsDump takes some of the dump, from an address that counts nibbles.
func (d decoder) gsDump(address int, data string) {
	data = data[min(address%2, len(data)):]
	for place := (address + 1) / 2; len(data) >= 2; place, data = place+1, data[2:] {
		switch block, value := (place-firstBlock)/blockBytes, byte(nibbles(data[:2])); {
		case place == 0:
			d.setMasterTune(data)
		case place < firstBlock:
			d.dumpedMaster(place, value&0x7F)
		case block < len(gsParts):
			d.dumpedPart(d.firstPart+gsParts[block], (place-firstBlock)%blockBytes, value)
		}
	}
}

func (d decoder) dumpedMaster(place int, value byte) {
	switch {
	case place == 2:
		d.setMasterVolume(value)
	case place == 5, place == 6: // the key shift and the pan, as at their addresses
		d.gsMaster(byte(place), string([]byte{value}))
	case place >= firstEffectByte:
		d.write(gsEffects[0x30+place-firstEffectByte], WholeModule, 0, value)
	}
}

// dumpedAddresses has the address of each byte of a block that is one plain setting, and otherwise none.
var dumpedAddresses = func() []int {
	const none = -1
	addresses := []int{0x00, 0x01, none, none, 0x02, none, 0x16, none, 0x19, 0x1C, 0x1B, 0x1A, 0x1D, 0x1E, 0x21, 0x22}
	addresses = append(addresses, 0x30, 0x31, 0x32, 0x33, 0x34, 0x35, 0x36, 0x37, none, none)
	for note := range Octave {
		addresses = append(addresses, 0x40+note)
	}
	return append(addresses, 0x1F, 0x20)
}()

func (d decoder) dumpedPart(part, place int, value byte) {
	const firstSwitches, secondSwitches, modes, detune, sourceBytes, gap = 2, 3, 5, 7, 12, 3
	switch inSources := place - len(dumpedAddresses); {
	case place == firstSwitches, place == secondSwitches:
		for bit := range 8 {
			d.setPart(part, Receives+PartParameter(8*(place-firstSwitches)+bit), int(value>>(7-bit)&1))
		}
	case place == modes: // poly in bit 7, the drum map in 6 and 5, and rhythm in 4
		d.setPoly(part, value>>7)
		d.setDrumMap(part, (value>>4&1)*max(value>>5&3, 1))
	case place == detune:
		d.setPart(part, Detune, int(value))
	case inSources < 0:
		if address := dumpedAddresses[place]; address >= 0 {
			d.gsPart(part, byte(address), string([]byte{value & 0x7F}))
		}
	case inSources%sourceBytes < gap:
		d.gsSource(part, byte(inSources/sourceBytes<<4+inSources%sourceBytes), value&0x7F)
	case inSources%sourceBytes > gap:
		d.gsSource(part, byte(inSources/sourceBytes<<4+inSources%sourceBytes-1), value&0x7F)
	}
}
