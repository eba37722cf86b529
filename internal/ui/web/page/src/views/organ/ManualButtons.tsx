import { manualLabels } from "../../keyboard/manuals";
import { Button } from "../../kit/Button";
import { FloatingMistake } from "../../kit/Mistake";
import { useSettings } from "../../kit/useSettings";
import type { Organ } from "../../protocol";

/** Adds and removes the lower manual and the pedals. */
export function ManualButtons({ organ: { owner, manuals, absent } }: { organ: Organ }) {
  const { set, mistake, clear } = useSettings(owner);
  const optional = [...manuals, ...absent].filter(({ name }) => name !== "upper").sort((a, b) => a.name.localeCompare(b.name));
  return (
    <>
      {optional.map(({ name, digits, start }) => (
        <Button key={name} icon={digits.unset ? "plus" : "minus"} onClick={() => void set([`${digits.key}=${digits.unset ? start : ""}`])}>
          {digits.unset ? "Add" : "Remove"} {manualLabels[name].toLowerCase()}
        </Button>
      ))}
      <FloatingMistake words={mistake} onDismiss={clear} />
    </>
  );
}
