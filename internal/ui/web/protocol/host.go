package protocol

// HostTopic says whether Sideband is a program of its own, or a plugin.
const HostTopic Topic[Host] = "host"

// A Host is the DAW that has Sideband as a plugin. It is the zero value where there is none.
type Host struct {
	// IsPlugin says that the server has no topic or command for audio devices, MIDI inputs, tablets, recording or quitting.
	IsPlugin bool `json:"isPlugin"`
	// Warning says what is wrong with the state that the project holds, or is "".
	Warning      string `json:"warning"`
	RateHz       int    `json:"rateHz"`
	BufferFrames int    `json:"bufferFrames"`
}
