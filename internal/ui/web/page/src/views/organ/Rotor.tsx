import { classes } from "../../kit/classes";
import { useSpin } from "./useSpin";
import "./Rotor.css";

interface Props {
  kind: "horn" | "drum";
  /** Is absent while the speaker is switched off. */
  rpm: number | undefined;
  /** The speed at which the ring around it is full. */
  fastest: number;
}

/** The horn and the drum turn opposite ways. */
const kinds = {
  horn: { name: "Horn", way: -1, Shape: Horn },
  drum: { name: "Drum", way: 1, Shape: Drum },
};

/** A rotor from above, turning at its real speed, which a ring and a number also show. */
export function Rotor({ kind, rpm, fastest }: Props) {
  const { name, way, Shape } = kinds[kind];
  const turning = useSpin(way * (rpm ?? 0));
  const share = Math.min((rpm ?? 0) / (fastest || 1), 1);
  return (
    <figure class={classes("rotor", `rotor-${kind}`, rpm === undefined && "rotor-off")} aria-label={name}>
      <div class="rotor-well" aria-hidden="true">
        <svg class="rotor-ring" viewBox="-50 -50 100 100">
          <circle r="48" />
          <circle r="48" pathLength={1} stroke-dasharray={`${share} 1`} />
        </svg>
        <div ref={turning} class="rotor-turning">
          <svg viewBox="-50 -50 100 100">
            <Shape />
          </svg>
        </div>
      </div>
      <figcaption>
        <span>{name}</span>
        <span>
          <strong class="figures">{Math.round(rpm ?? 0)}</strong> rpm
        </span>
      </figcaption>
    </figure>
  );
}

/** Only one of its two bells sounds. The other is a counterweight. */
function Horn() {
  const bell = "M-4 0C-4-20-7-32-17-43H17C7-32 4-20 4 0Z";
  return (
    <>
      <g transform="rotate(180)">
        <path class="rotor-dummy" d={bell} />
        <ellipse class="rotor-dummy" cy="-43" rx="17" ry="3" />
      </g>
      <path class="rotor-body" d={bell} />
      <path class="rotor-shine" d="M-1.5-8C-1.5-22-3-31-8-39" />
      <ellipse class="rotor-mouth" cy="-43" rx="17" ry="3" />
      <Hub />
    </>
  );
}

/** A wooden cylinder with a scoop, which throws the bass out of one side. */
function Drum() {
  return (
    <>
      <circle class="rotor-body" r="46" />
      <circle class="rotor-grain" r="39" />
      <circle class="rotor-grain" r="31" />
      <path class="rotor-scoop" d="M-27-37.2A46 46 0 0 1 27-37.2L19 4A19.5 19.5 0 0 1-19 4Z" />
      <path class="rotor-lip" d="M-26-36A44.4 44.4 0 0 1 26-36" />
      <Hub />
    </>
  );
}

function Hub() {
  return (
    <>
      <circle class="rotor-hub" r="8" />
      <circle class="rotor-axle" r="2.5" />
    </>
  );
}
