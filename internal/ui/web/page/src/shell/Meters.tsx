import { classes } from "../kit/classes";
import { useIsPlugin } from "../link/host";
import { useTopic } from "../link/topics";
import "./Meters.css";

const floorDb = -60;
const heavyLoadPercent = 80;

/** The output's levels, the processor's load and the count of dropouts. */
export function Meters() {
  const meters = useTopic("meters");
  const bufferPlace = useIsPlugin() ? "your DAW" : "Settings";
  const { leftDb = floorDb, rightDb = floorDb, limiting = false, loadPercent = 0, dropouts = 0, voices = 0 } = meters ?? {};
  return (
    <div class="meters" role="group" aria-label="Output">
      <div class={classes("meters-levels", limiting && "meters-limiting")} title="The output's level. The light at the end is the limiter.">
        <Level name="Left level" db={leftDb} />
        <Level name="Right level" db={rightDb} />
      </div>
      <p class="meters-figures figures">
        <span class={classes(loadPercent >= heavyLoadPercent && "meters-alarm")} title={`The engine's share of the processor, with ${voices} voices sounding`}>
          Load {loadPercent}%
        </span>
        <span class={classes(dropouts > 0 && "meters-alarm")} title={`Buffers that came too late. If they mount up, choose a longer buffer in ${bufferPlace}.`}>
          {dropouts} {dropouts === 1 ? "dropout" : "dropouts"}
        </span>
      </p>
    </div>
  );
}

function Level({ name, db }: { name: string; db: number }) {
  const whole = Math.round(db);
  return (
    <div class="meters-level" role="meter" aria-label={name} aria-valuemin={floorDb} aria-valuemax={0} aria-valuenow={whole} aria-valuetext={`${whole} dB`}>
      <div style={{ transform: `scaleX(${Math.max(db / floorDb, 0)})` }} />
    </div>
  );
}
