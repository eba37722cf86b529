import { useState } from "preact/hooks";
import { Button } from "../../../kit/Button";
import { FloatingMistake } from "../../../kit/Mistake";
import { TypedValue } from "../../../kit/TypedValue";
import { readTyped, withUnit } from "../../../kit/valueText";
import type { EnvelopeStage } from "../../../protocol";
import { levelWithin } from "./timeAxis";
import type { Reshape } from "./useReshape";

interface Props {
  name: string;
  stages: EnvelopeStage[];
  /** The number of the chosen point's stage. */
  point: number;
  reshape: Reshape;
  onChoose: (stage: number) => void;
  onDone: () => void;
}

/** The chosen point's time and level, to be typed, and the buttons that add and remove a point. */
export function PointRow({ name, stages, point, reshape, onChoose, onDone }: Props) {
  const [mistake, setMistake] = useState("");
  const [stage, next] = stages.slice(point);
  if (!stage) return null;
  const before = stages.slice(0, point).reduce((sum, { seconds }) => sum + seconds, 0);
  const time = before + stage.seconds;

  const move = (seconds: number, level: number, fault: string) => {
    setMistake(fault);
    return fault ? Promise.resolve(false) : reshape({ action: "move", stage: point, seconds, level });
  };
  const typeTime = (typed: string) => {
    const seconds = Number((numberOf(readTyped(typed, "s", time)) - before).toFixed(6));
    return move(seconds, stage.level, seconds >= 0 ? "" : `Give a time of ${withUnit(before, "s")} or more, counted from the note's start.`);
  };
  const typeLevel = (typed: string) => {
    const level = numberOf(readTyped(typed, "", stage.level));
    return move(stage.seconds, level, Number.isFinite(level) ? "" : "Give a number, such as 0.5.");
  };
  const add = async () => {
    const place = next?.kind === "point" ? { seconds: next.seconds / 2, level: Number(levelWithin(next, 0.5).toFixed(2)) } : { seconds: 0.1, level: stage.level };
    if (await reshape({ action: "add", stage: point + 1, ...place })) onChoose(point + 1);
  };

  const label = `${name} point ${point + 1}`;
  return (
    <div class="point-row">
      <b>Point {point + 1}</b>
      <label>
        at
        <TypedValue name={`${label}: time`} text={withUnit(time, "s")} onCommit={typeTime} onDone={onDone} />
      </label>
      <label>
        level
        <TypedValue name={`${label}: level`} text={String(stage.level)} onCommit={typeLevel} onDone={onDone} />
      </label>
      <Button icon="plus" label={`Add a point after ${label.toLowerCase()}`} onClick={() => void add()} />
      <Button icon="minus" label={`Remove ${label.toLowerCase()}`} onClick={() => void reshape({ action: "remove", stage: point })} />
      <FloatingMistake words={mistake} onDismiss={() => setMistake("")} />
    </div>
  );
}

function numberOf(text: string): number {
  return text === "" ? NaN : Number(text);
}
