// Package mp3 decodes Layer III of MPEG-1 and MPEG-2 audio (ISO/IEC 11172-3 and 13818-3), and of MPEG-2.5.
//
// The standard's frame is a header and the sound that follows it. Here a frame is one sample of each channel, as in
// the rest of Sideband, and the standard's frame is a packet. A packet holds one or two granules of 576 frames.
package mp3

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/sideband-synth/sideband/internal/base/pcm"
	"github.com/sideband-synth/sideband/internal/base/wav"
)

// nominalBits is the depth that the sound is said to have, and by which its size is limited. It is decoded to floats.
const nominalBits = 16

// Decode decodes a whole file, less the silence that the encoder says it has added. The warning is for a file that is
// damaged or cut short. A sound that passes the limit gives a *pcm.TooLongError, before any memory is taken for it.
func Decode(file []byte, limit pcm.Limit) (sound *wav.Sound, warning string, err error) {
	packets := newScanner(file)
	tag := packets.takeInfoTag()
	format, length, warning, err := measure(packets, tag, limit)
	if err != nil {
		return nil, "", err
	}
	sound = &wav.Sound{Rate: format.rate(), Bits: nominalBits, Channels: pcm.NewChannels(format.channels(), length)}
	d, decoded, damage := newDecoder(), 0, ""
	for at := 0; at < length; at += format.frames() {
		p, _ := packets.next() // measure has counted them
		err := d.decode(p, sound.Channels, at)
		if err == nil {
			decoded++
		}
		// A stream that was cut out of a longer one starts with packets whose data lay before the cut.
		startsMidway := errors.Is(err, errReservoir) && decoded == 0
		if damage == "" && (p.followsJunk && at > 0 || err != nil && !startsMidway) {
			damage = fmt.Sprintf("the MP3 file is damaged at %.2f s, and some of its sound is missing", float64(at)/float64(sound.Rate))
		}
	}
	if decoded == 0 {
		return nil, "", errNoSound
	}
	start, end := tag.span(length, format)
	for i, channel := range sound.Channels {
		sound.Channels[i] = channel[start:end]
	}
	return sound, cmp.Or(damage, warning), nil
}

var errNoSound = errors.New("the MP3 file has no sound that can be decoded; it is damaged or cut short")

// measure counts the frames up to any change of rate, on its own copy of the scanner. The format is stereo if any packet is.
func measure(packets scanner, tag infoTag, limit pcm.Limit) (format header, length int, warning string, err error) {
	p, ok := packets.next()
	if !ok {
		return format, 0, "", errNoSound
	}
	format = p.header
	for ; ok; p, ok = packets.next() {
		if p.rate() != format.rate() {
			return format, length, fmt.Sprintf("the sample rate changes at %.2f s, and the rest is left out",
				float64(length)/float64(format.rate())), nil
		}
		if p.channels() > format.channels() {
			format = p.header
		}
		length += format.frames()
		most := limit.Frames(format.rate(), format.channels(), nominalBits)
		if length-tag.delay-tag.padding > most {
			return format, 0, "", &pcm.TooLongError{Frames: most, Rate: format.rate()}
		}
	}
	if packets.cutShort || length < tag.packets*format.frames() {
		start, end := tag.span(length, format)
		warning = pcm.CutShort(end-start, format.rate())
	}
	return format, length, warning, nil
}
