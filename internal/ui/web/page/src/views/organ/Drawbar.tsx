import { ControlFrame } from "../../kit/ControlFrame";
import { useSize } from "../../kit/useSize";
import { useSlider } from "../../kit/useSlider";
import type { OrganDrawbar } from "../../protocol";
import { useFieldEdit } from "./useFieldEdit";
import "./Drawbar.css";

interface Props {
  drawbar: OrganDrawbar;
  /** The title of its manual. */
  manual: string;
}

/** A drawbar, which is pulled down to be louder. The number next to the rail is its level. */
export function Drawbar({ drawbar: { field, feet, interval, colour }, manual }: Props) {
  const edit = useFieldEdit(field);
  const { param } = edit;
  const [shaft, { height }] = useSize();
  const name = `${manual} ${feet} foot drawbar`;
  const slider = useSlider(edit, { name, direction: "down", travel: height });
  const levels = Array.from({ length: param.max }, (_, i) => param.max - i);
  return (
    <ControlFrame edit={edit} name={name} label={interval} class="drawbar">
      <div class="drawbar-track" {...slider} style={{ "--level": edit.value, "--levels": param.max }}>
        <div class="drawbar-bar" aria-hidden="true">
          <div ref={shaft} class="drawbar-shaft">
            {levels.map((level) => (
              <span key={level}>{level}</span>
            ))}
          </div>
          <div class={`drawbar-cap drawbar-${colour}`}>{feet}′</div>
        </div>
      </div>
    </ControlFrame>
  );
}
