import { useRef, useState } from "preact/hooks";
import { Control } from "../../../kit/Control";
import { useParams } from "../../../kit/field";
import { Mistake } from "../../../kit/Mistake";
import { Segments } from "../../../kit/Segments";
import { call } from "../../../link/socket";
import { useTopic } from "../../../link/topics";
import type { Envelope } from "../../../protocol";
import { EnvelopeDrawing } from "./EnvelopeDrawing";
import { PointRow } from "./PointRow";
import { useReshape } from "./useReshape";
import "./EnvelopeEditor.css";

type Table = "amp" | "index" | "filter" | "pitch";

const names: Record<Table, string> = { amp: "Amplitude", index: "Index", filter: "Filter", pitch: "Pitch" };

const forms = [
  { value: "toTimes" as const, label: "ADSR" },
  { value: "toPoints" as const, label: "Points" },
];

const whileHeld = [
  { value: "mark" as const, label: "No hold" },
  { value: "hold" as const, label: "Hold" },
  { value: "loop" as const, label: "Loop" },
];

/** One of the shown layer's envelopes: a drawing that is dragged, and the controls of its keys. */
export function EnvelopeEditor({ of }: { of: Table }) {
  const envelope = useTopic("envelopes")?.[of];
  if (!envelope?.stages.length) return <div class="envelope envelope-awaited" />;
  return <Editor key={`${envelope.owner.id} ${envelope.table}`} of={of} envelope={envelope} />;
}

function Editor({ of, envelope }: { of: Table; envelope: Envelope }) {
  const name = names[of];
  const root = useRef<HTMLDivElement>(null);
  const fields = useTopic("patch")?.pair.filter((field) => envelope.params.includes(field.param)) ?? [];
  const params = useParams();
  const [reshape, { run, mistake }] = useReshape(envelope);
  const [chosen, choose] = useState(0);
  const { hasPoints, firstMark, lastMark } = envelope;
  const pointCount = envelope.stages.filter((stage) => stage.kind === "point").length;
  const point = Math.min(chosen, pointCount - 1);

  /** Takes the focus to where a stage's value is typed. */
  const startTyping = (kind: string) => {
    const selector = kind === "point" ? ".point-row input" : `[data-key="${CSS.escape(`${envelope.table}.${kind}`)}"] input`;
    root.current?.querySelector<HTMLElement>(selector)?.focus();
  };
  const reset = (kind: string) => void run(() => call("reset", { owner: envelope.owner, key: `${envelope.table}.${kind}` }));
  const focusPoint = () => root.current?.querySelector<HTMLElement>(".envelope-chosen")?.focus();
  const isKnob = (param: string) => params[param]?.kind === "number";

  return (
    <div ref={root} class="envelope" role="group" aria-label={`${name} envelope`} data-envelope={of}>
      <EnvelopeDrawing name={name} envelope={envelope} reshape={reshape} chosen={point} onChoose={choose} onType={startTyping} onReset={reset} />
      <Mistake words={mistake} />
      {hasPoints && <PointRow name={name} stages={envelope.stages} point={point} reshape={reshape} onChoose={choose} onDone={focusPoint} />}
      <div class="envelope-keys">
        {fields.map((field) => isKnob(field.param) && <Control key={field.key} field={field} />)}
        <div class="envelope-choices">
          <Segments name={`${name} envelope's form`} options={forms} value={hasPoints ? "toPoints" : "toTimes"} onChange={(action) => void reshape({ action })} />
          {hasPoints && !envelope.isOneShot && (
            <Segments
              name={`${name} envelope while the key is down`}
              options={whileHeld}
              value={lastMark === 0 ? "mark" : firstMark === lastMark ? "hold" : "loop"}
              onChange={(action) => void reshape({ action })}
            />
          )}
          {fields.map((field) => !isKnob(field.param) && <Control key={field.key} field={field} inline />)}
        </div>
      </div>
    </div>
  );
}
