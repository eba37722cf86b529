import { useRef, useState } from "preact/hooks";
import { classes } from "../../../kit/classes";
import { clamp } from "../../../kit/taper";
import { useSize } from "../../../kit/useSize";
import { withUnit } from "../../../kit/valueText";
import type { Envelope } from "../../../protocol";
import { EnvelopeHandle } from "./EnvelopeHandle";
import { EnvelopeMarks } from "./EnvelopeMarks";
import { areaUnder, linearScale, pathThrough, toFigures, type Scale } from "./plot";
import { placeStages, zoomToFit, type PlacedStage } from "./timeAxis";
import type { Reshape } from "./useReshape";
import "./plot.css";

interface Props {
  name: string;
  envelope: Envelope;
  reshape: Reshape;
  /** The number of the chosen point's stage. */
  chosen: number;
  onChoose: (stage: number) => void;
  onType: (kind: string) => void;
  onReset: (kind: string) => void;
}

export function EnvelopeDrawing({ name, envelope, reshape, chosen, onChoose, onType, onReset }: Props) {
  const [ref, { width, height }] = useSize();
  // The zoom stands still during a drag, so that a handle stays under the finger.
  const [heldZoom, holdZoom] = useState<number>();
  const drags = useRef(0);
  const box = { left: 16, right: width - 12, top: envelope.hasPoints ? 30 : 14, bottom: height - 24 };
  const zoom = heldZoom ?? zoomToFit(envelope.stages, box.right - box.left);
  const stages = placeStages(envelope.stages, box.left, zoom);
  const points = stages.filter((stage) => stage.kind === "point");
  const y = linearScale(0, 1, box.bottom, box.top);

  const onDrag = (isDown: boolean) => holdZoom((drags.current += isDown ? 1 : -1) > 0 ? zoom : undefined);
  const addPoint = async (event: MouseEvent) => {
    const { left, top } = (event.currentTarget as Element).getBoundingClientRect();
    const [x, level] = [event.clientX - left, clamp((box.bottom - event.clientY + top) / (box.bottom - box.top), 0, 1)];
    const within = points.find((point) => x < point.right);
    const seconds = within ? within.seconds * clamp((x - within.left) / (within.right - within.left || 1), 0, 1) : 0.1;
    const stage = within?.number ?? points.length;
    if (await reshape({ action: "add", stage, seconds: toFigures(seconds, 2), level: Number(level.toFixed(2)) })) onChoose(stage);
  };

  return (
    <div ref={ref} class="plot envelope-drawing">
      {width > 0 && (
        <>
          <svg aria-hidden="true" onDblClick={envelope.hasPoints ? (event) => void addPoint(event) : undefined}>
            <path class="plot-grid" d={[0, 1].map((level) => `M${box.left} ${y(level)}H${box.right}`).join("") + stages.map(({ right }) => `M${right} ${box.top}V${box.bottom}`).join("")} />
            <Curves stages={stages} y={y} />
            <TimeLabels stages={stages} baseline={height - 6} />
          </svg>
          {envelope.lastMark > 0 && <EnvelopeMarks name={name} envelope={envelope} points={points} box={box} reshape={reshape} />}
          {stages.map((stage) => (
            <EnvelopeHandle
              key={`${stage.kind} ${stage.number}`}
              name={name}
              stage={stage}
              box={box}
              zoom={zoom}
              isChosen={stage.kind === "point" && stage.number === chosen}
              reshape={reshape}
              onDrag={onDrag}
              onChoose={onChoose}
              onType={onType}
              onReset={onReset}
            />
          ))}
        </>
      )}
    </div>
  );
}

function Curves({ stages, y }: { stages: PlacedStage[]; y: Scale }) {
  const pointsOf = ({ curve, left, right }: PlacedStage) => curve.map((level, i) => [left + ((right - left) * i) / (curve.length - 1), y(level)] as const);
  return (
    <>
      <path class="plot-area" d={areaUnder(stages.filter((stage) => !stage.early).flatMap(pointsOf), y(0))} />
      {stages.map((stage) => (
        <path key={stage.number} class={classes("plot-curve", (stage.early ?? (stage.unset && stage.kind === "release")) && "plot-curve-faint")} d={pathThrough(pointsOf(stage))} />
      ))}
    </>
  );
}

/** Writes a point's time under it, and any other stage's length under its middle, wherever there is room. */
function TimeLabels({ stages, baseline }: { stages: PlacedStage[]; baseline: number }) {
  const letterPixels = 6;
  let free = 0;
  return (
    <>
      {stages.map((stage) => {
        const isPoint = stage.kind === "point";
        const text = stage.kind === "sustain" ? "held" : stage.unset ? `no ${stage.kind}` : withUnit(toFigures(isPoint ? stage.endSeconds : stage.seconds, 3), "s");
        const half = (text.length * letterPixels) / 2;
        const middle = Math.max(isPoint ? stage.right : (stage.left + stage.right) / 2, half + 4);
        if (stage.left === stage.right || middle - half < free) return null;
        free = middle + half + 4;
        return (
          <text key={stage.number} x={middle} y={baseline} text-anchor="middle">
            {text}
          </text>
        );
      })}
    </>
  );
}
