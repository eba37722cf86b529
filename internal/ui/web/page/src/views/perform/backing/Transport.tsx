import { Button } from "../../../kit/Button";
import { clock } from "../../../kit/valueText";
import { send } from "../../../link/socket";
import type { BackingSong } from "../../../protocol";
import "./Transport.css";

/** The backing song's buttons, and how far it has come. */
export function Transport({ song }: { song: BackingSong }) {
  const { playing, seconds, lengthSeconds } = song;
  const disabled = song.id === "";
  return (
    <div class="transport figures">
      <Button icon="rewind" label="Rewind" disabled={disabled} onClick={() => send("rewindBacking", {})} />
      <Button class="transport-play" look={playing ? "primary" : "plain"} icon={playing ? "pause" : "play"} label={playing ? "Pause" : "Play"} disabled={disabled} onClick={() => send("playBacking", {})} />
      <Button icon="loop" label="Loop" pressed={song.looping} disabled={disabled} onClick={() => send("loopBacking", {})} />
      <span class="transport-time">{clock(seconds)}</span>
      <div class="transport-track" role="progressbar" aria-label="Position in the song" aria-valuenow={seconds} aria-valuemax={lengthSeconds || 1} aria-valuetext={`${clock(seconds)} of ${clock(lengthSeconds)}`}>
        <div style={{ width: `${(100 * seconds) / (lengthSeconds || 1)}%` }} />
      </div>
      <span class="transport-length">{clock(lengthSeconds)}</span>
    </div>
  );
}
