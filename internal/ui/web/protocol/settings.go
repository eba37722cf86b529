package protocol

// MasterTopic has the settings that all sounds share.
const MasterTopic Topic[Master] = "master"

// Master has the fields gain, tempo, voices, a4, transpose, velocity_curve, channel and mpe.
type Master struct {
	Fields []Field `json:"fields"`
}

// A SettingOption is one value of a list to choose from.
type SettingOption struct {
	Value string `json:"value"`
	Label string `json:"label"`
}

// A SettingChoice is a list to choose from. Its Value is among the Options.
type SettingChoice struct {
	Value   string          `json:"value"`
	Options []SettingOption `json:"options"`
	// Locked says that something other than Sideband decides.
	Locked bool `json:"locked"`
}

// A ChosenOption is the Value of a SettingOption.
type ChosenOption struct {
	Value string `json:"value"`
}

// A SwitchedSetting is on or off.
type SwitchedSetting struct {
	On bool `json:"on"`
}

// AudioTopic has the audio output.
const AudioTopic Topic[AudioSettings] = "audio"

// AudioSettings are what is asked of the output, and what it gives.
type AudioSettings struct {
	Device  SettingChoice `json:"device"`
	Outputs SettingChoice `json:"outputs"`
	Buffer  SettingChoice `json:"buffer"`
	Rate    SettingChoice `json:"rate"`
	// Listed says that the devices have been listed at least once.
	Listed bool `json:"listed"`
	// InUse is absent while there is no device.
	InUse *AudioInUse `json:"inUse,omitempty"`
	// Notes are sentences on why the output is not as it was asked for, or on how it could be better.
	Notes []string `json:"notes"`
}

// AudioInUse is the output as it really runs.
type AudioInUse struct {
	Device       string `json:"device"`
	RateHz       int    `json:"rateHz"`
	BufferFrames int    `json:"bufferFrames"`
	// LatencyMs is from a MIDI byte to the socket.
	LatencyMs float64 `json:"latencyMs"`
	// Priority is "real-time", "normal" or "".
	Priority string `json:"priority"`
}

// The commands on the audio output. Each may take seconds.
const (
	// ListDevices brings the AudioTopic's devices up to date.
	ListDevices   Command[None, None]         = "listDevices"
	ChooseDevice  Command[ChosenOption, None] = "chooseDevice"
	ChooseOutputs Command[ChosenOption, None] = "chooseOutputs"
	ChooseBuffer  Command[ChosenOption, None] = "chooseBuffer"
	ChooseRate    Command[ChosenOption, None] = "chooseRate"
)

// MIDIInputsTopic has the MIDI inputs as they come and go.
const MIDIInputsTopic Topic[MIDIInputs] = "midiInputs"

// MIDIInputs are those that can be switched.
type MIDIInputs struct {
	// Every says that each keyboard is heard as soon as it is plugged in.
	Every  bool        `json:"every"`
	Inputs []MIDIInput `json:"inputs"`
	// NoPorts says why the machine has no ports at all, or is "".
	NoPorts string `json:"noPorts"`
}

// A MIDIInput is a port, or a source of raw bytes that was opened at the start.
type MIDIInput struct {
	Name    string `json:"name"`
	Note    string `json:"note"`
	On      bool   `json:"on"`
	Present bool   `json:"present"`
	// Messages grows while it is played.
	Messages int64 `json:"messages"`
}

// The commands on the MIDI inputs.
const (
	SwitchInput       Command[SwitchedInput, None]   = "switchInput"
	HearEveryKeyboard Command[SwitchedSetting, None] = "hearEveryKeyboard"
)

// A SwitchedInput names a MIDIInput.
type SwitchedInput struct {
	Name string `json:"name"`
	On   bool   `json:"on"`
}

// TuningTopic has the scale.
const TuningTopic Topic[TuningSettings] = "tuning"

// TuningSettings are a scale, and how it lies on the keys.
type TuningSettings struct {
	Scale       SettingChoice `json:"scale"`
	Keymap      SettingChoice `json:"keymap"`
	Description string        `json:"description"`
	// Keys are the twelve from middle C.
	Keys []TunedKey `json:"keys"`
}

// A TunedKey is a key's pitch, before any transposition.
type TunedKey struct {
	Name    string `json:"name"`
	IsBlack bool   `json:"isBlack"`
	// Hz is 0 for a silent key.
	Hz float64 `json:"hz"`
	// Cents are above equal temperament at the same A4.
	Cents float64 `json:"cents"`
}

// The commands on the tuning.
const (
	ChooseScale  Command[ChosenOption, None] = "chooseScale"
	ChooseKeymap Command[ChosenOption, None] = "chooseKeymap"
)

// ImportTuning puts a Scala .scl or .kbm file in the user's folder, and chooses it.
const ImportTuning Upload[None] = "importTuning"

// ProfileTopic has the controller profile.
const ProfileTopic Topic[ProfileSettings] = "profile"

// ProfileSettings are a controller profile. A control is learned and forgotten as a field of OwnerProfile.
type ProfileSettings struct {
	Profile SettingChoice `json:"profile"`
	// About says where the profile comes from, and where what is learned will go.
	About    string           `json:"about"`
	Pickup   bool             `json:"pickup"`
	Controls []ProfileControl `json:"controls"`
}

// A ProfileControl is a target, and the controllers that work it.
type ProfileControl struct {
	Target string `json:"target"`
	Label  string `json:"label"`
	Source string `json:"source"`
	// Details are its range, its channel and the like.
	Details string `json:"details"`
}

// ProfileTargetsTopic has all that a profile can move or press.
const ProfileTargetsTopic Topic[[]ProfileTarget] = "profileTargets"

// A ProfileTarget is an action or a key.
type ProfileTarget struct {
	SettingOption
	Heading string `json:"heading"`
}

// The commands on the profile.
const (
	ChooseProfile Command[ChosenOption, None]    = "chooseProfile"
	SetPickup     Command[SwitchedSetting, None] = "setPickup"
)

// ConfigTopic has the config file and the user's folders.
const ConfigTopic Topic[ConfigSettings] = "config"

// ConfigSettings say where things are kept.
type ConfigSettings struct {
	Version string      `json:"version"`
	Places  []UserPlace `json:"places"`
	// Mistake says why the config file cannot be read or written, one mistake a line, or is "".
	Mistake string `json:"mistake"`
	// Surprises are sentences on what the next start would have otherwise.
	Surprises []string `json:"surprises"`
	// CanKeep says that KeepSettings would change the file.
	CanKeep bool `json:"canKeep"`
}

// A UserPlace is a file or a folder of the user's.
type UserPlace struct {
	Label string `json:"label"`
	Path  string `json:"path"`
}

// KeepSettings writes the settings in use to the config file.
const KeepSettings Command[None, None] = "keepSettings"
