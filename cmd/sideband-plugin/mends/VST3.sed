# Mends a copy of the framework's DistrhoPluginVST3.cpp, as it is in Debian 12. A line that another version
# writes differently is left alone. The test in Ardour covers all but the last.

# VST3 gives MIDI values as fractions. Truncated, half of all controller values come one too low, and a full bend up overflows.
/std::min\((127|16384), \(int\)\(/ {
	s/16384/16383/g
	s/\* (127|16383)\)/* \1 + 0.5)/
}

# The first of the plugin's own parameters, the gain, is taken for the last MIDI controller, and so reads as its least value.
s/rindex <= kVst3InternalParameterMidiCC_end/rindex < kVst3InternalParameterMidiCC_end/

# Ardour automates only 512 parameters of a plugin, and the 2,080 hidden ones that carry MIDI controllers come first.
s/V3_PARAM_CAN_AUTOMATE \| V3_PARAM_IS_HIDDEN/V3_PARAM_IS_HIDDEN/

# A bar's length is rounded down to quarter notes, so 7/8 is miscounted, and 3/16 kills the host with a division by 0.
s/const int +ppqPerBar = (ctx->time_sig_numerator) \* 4 /const double ppqPerBar = \1 * 4.0 /
s/static_cast<int32_t>\(ppqPos\) \/ ppqPerBar/static_cast<int32_t>(ppqPos \/ ppqPerBar)/

# It drops SysEx.
s/^( +)\/\/ (case V3_EVENT_DATA:)$/\1\2/
/^ +\/\* TODO$/ {
	N
	/case SysexData:$/ {
		N
		N
		c\
case SysexData: midiEvent.size = eventStorage.sysexData.size > MidiEvent::kDataSize ? eventStorage.sysexData.size : 0; midiEvent.dataExt = eventStorage.sysexData.bytes; break;
	}
}

# It does not pass on that the host is exporting.
s/^ +fPlugin\.run\(inputs, outputs, data->nframes, /sideband::setOffline(fPlugin.getInstancePointer(), data->process_mode == V3_OFFLINE);\n&/
