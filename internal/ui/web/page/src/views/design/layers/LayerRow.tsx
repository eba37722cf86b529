import { useEffect, useRef } from "preact/hooks";
import { Button } from "../../../kit/Button";
import { classes } from "../../../kit/classes";
import { Control } from "../../../kit/Control";
import { send } from "../../../link/socket";
import type { Field, Layer } from "../../../protocol";
import "./LayerRow.css";

interface Props {
  title: string;
  summary: string;
  level: Field;
  /** What a screen reader calls the level. */
  levelName: string;
  isShown: boolean;
  onShow: () => void;
  /** The layer to mute or solo. */
  listening?: { zone: number; layer: Layer };
}

/** One layer, or the patch as a whole. */
export function LayerRow({ title, summary, level, levelName, isShown, onShow, listening }: Props) {
  const row = useRef<HTMLLIElement>(null);
  useEffect(() => {
    if (isShown) row.current?.scrollIntoView({ block: "nearest", inline: "nearest" });
  }, [isShown]);
  return (
    <li ref={row} class={classes("layer-row", isShown && "layer-row-shown", listening?.layer.silent && "layer-row-silent")}>
      <div class="layer-row-head">
        <button type="button" class="layer-row-name" aria-current={isShown} title={title} onClick={onShow}>
          <strong>{title}</strong> <span class="hint">{summary}</span>
        </button>
        {listening && <MuteAndSolo {...listening} />}
      </div>
      <Control look="slider" field={level} name={levelName} />
    </li>
  );
}

function MuteAndSolo({ zone, layer: { name, muted, soloed } }: { zone: number; layer: Layer }) {
  return (
    <>
      <Button class="layer-row-mute" label={`Mute ${name}`} pressed={muted} onClick={() => send("muteLayer", { zone, layer: name, on: !muted })}>
        M
      </Button>
      <Button class="layer-row-solo" label={`Solo ${name}`} pressed={soloed} onClick={() => send("soloLayer", { zone, layer: name, on: !soloed })}>
        S
      </Button>
    </>
  );
}
