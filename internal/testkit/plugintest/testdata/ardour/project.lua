-- What the tests do in Ardour 7's Lua shell, at 48 kHz and with no sound card.
-- A test's script is this file and then calls of its functions. The project is the folder "project" in the working folder.

local folder = os.getenv("PWD") .. "/project"
local name = "song"

io.stdout:setvbuf("line")
AudioEngine:set_backend("None (Dummy)", "", ""):set_device_name("Silence")

local function track() return Session:route_by_name("Keys"):to_track():to_midi_track() end
local function instrument() return track():nth_plugin(0) end

function wait(seconds) ARDOUR.LuaAPI.usleep(math.floor(seconds * 1e6)) end
function open() assert(load_session(folder, name), "the project does not open") end
function save() assert(Session:save_state("", false, false, false, false, false) == 0, "the project was not saved") end

-- add_region puts a MIDI file at the start of the closed project's only track. Only Ardour's
-- window can import one, so this writes what an import would. A beat has 1920 ticks.
local function add_region(file, beats)
	local path = folder .. "/" .. name .. ".ardour"
	local function replace(text, pattern, replacement)
		local changed, count = text:gsub(pattern, replacement)
		assert(count == 1, "the project has no " .. pattern)
		return changed
	end
	local text = assert(io.open(path)):read("a")
	text = replace(text, "<Sources/>", ([[<Sources><Source name="%s" type="midi" flags="" id="90001" origin="%s"/></Sources>]]):format(file, file))
	text = replace(text, "(<Playlist [^>]*)/>", "%1>" .. ([[
		<Region name="Song" id="90002" type="midi" start="b0" length="b%d@b0" opaque="1" source-0="90001" master-source-0="90001"/>
		</Playlist>]]):format(beats * 1920))
	assert(assert(io.open(path, "w")):write(text)):close()
end

-- create makes a project with one track, which plays a MIDI file into a plugin.
function create(format, id, file, beats)
	assert(create_session(folder, name, 48000), "the project was not made")
	local midi, stereo = ARDOUR.ChanCount(ARDOUR.DataType("midi"), 1), ARDOUR.ChanCount(ARDOUR.DataType("audio"), 2)
	local plugin = ARDOUR.LuaAPI.new_plugin_info(id, ARDOUR.PluginType[format])
	assert(not plugin:isnil(), "Ardour does not list the plugin")
	Session:new_midi_track(midi, stereo, true, plugin, nil, nil, 1, "Keys", ARDOUR.PresentationInfo.max_order, ARDOUR.TrackMode.Normal, false)
	-- Another thread connects the track to the master bus.
	while not track():output():audio(1):connected() do
		wait(0.01)
	end
	save()
	close_session()
	add_region(file, beats)
	open()
end

function set_meter(beats, note)
	local map = Temporal.TempoMap.write_copy()
	map:set_meter(Temporal.Meter(beats, note), Temporal.timepos_t(0))
	Temporal.TempoMap.update(map)
end

-- play sends a message as a keyboard would.
function play(...)
	local parser = ARDOUR.RawMidiParser()
	for _, byte in ipairs({ ... }) do
		parser:process_byte(byte)
	end
	assert(track():write_immediate_event(Evoral.EventType.LIVE_MIDI_EVENT, parser:buffer_size(), parser:midi_buffer()))
end

-- find_parameter returns a parameter's place among the plugin's controls, and its port.
local function find_parameter(label)
	local plugin = instrument():to_insert():plugin(0)
	local place = 0
	for port = 0, plugin:parameter_count() - 1 do
		if plugin:parameter_is_control(port) then
			if plugin:parameter_label(port) == label then
				return place, port
			end
			place = place + 1
		end
	end
	error("the plugin has no parameter named " .. label)
end

local function control(label)
	local _, port = find_parameter(label)
	return instrument():to_automatable():automation_control(Evoral.Parameter(ARDOUR.AutomationType.PluginAutomation, 0, port), false)
end

function move(label, value) control(label):set_value(value, PBD.GroupControlDisposition.NoGroup) end

-- automate_step makes a parameter go from its least value to its greatest at a frame.
function automate_step(label, frame)
	local _, points, range = ARDOUR.LuaAPI.plugin_automation(instrument(), (find_parameter(label)))
	points:set_interpolation(Evoral.InterpolationStyle.Discrete)
	points:add(Temporal.timepos_t(0), range.lower, false, false)
	points:add(Temporal.timepos_t(frame), range.upper, false, false)
	control(label):set_automation_state(ARDOUR.AutoState.Play)
end

-- export writes the project's first frames to export.wav, faster than real time.
function export(frames)
	local job = Session:simple_export()
	job:set_name("export")
	job:set_folder(os.getenv("PWD"))
	job:set_range(0, frames)
	assert(job:set_preset("5b1deba4-d000-4000-8000-000000000001"), "float.preset is not installed")
	assert(job:run_export(), "the export failed")
end

function latency() return instrument():to_insert():signal_latency() end

