import { Card } from "../../kit/Card";
import type { Host } from "../../protocol";

/** Stands in for the audio output and the MIDI inputs, inside a plugin. */
export function HostCard({ host: { rateHz, bufferFrames } }: { host: Host }) {
  return (
    <Card title="In your DAW" note={rateHz > 0 ? `${rateHz / 1000} kHz, ${bufferFrames} frames` : undefined}>
      <p>The DAW owns audio and MIDI, so choose devices and the buffer there.</p>
      <p>The sound, its edits and these settings are saved with the project. Save in the top bar also puts a sound in your library, for other projects.</p>
    </Card>
  );
}
