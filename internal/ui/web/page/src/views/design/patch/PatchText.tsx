import { useRef } from "preact/hooks";
import { Button } from "../../../kit/Button";
import { Card } from "../../../kit/Card";
import { classes } from "../../../kit/classes";
import { Mistake } from "../../../kit/Mistake";
import { notify } from "../../../shell/notices";
import { usePatchText } from "./usePatchText";
import "./PatchText.css";

/** The patch as it would be saved, beside the controls. */
export function PatchText({ zone, revision, onClose }: { zone: number; revision: number; onClose: () => void }) {
  const { text, isTyped, mistakes, failure, type, discard, apply } = usePatchText(zone, revision);
  const area = useRef<HTMLTextAreaElement>(null);
  const lines = (text ?? "").split("\n");

  const selectLine = (line: number) => {
    const start = lines.slice(0, Math.max(line - 1, 0)).reduce((sum, { length }) => sum + length + 1, 0);
    area.current?.focus({ preventScroll: true });
    area.current?.setSelectionRange(start, start + (lines[line - 1]?.length ?? 0));
    area.current?.previousElementSibling?.children[line - 1]?.scrollIntoView({ block: "center" });
  };
  const copy = async () => {
    try {
      await navigator.clipboard.writeText(text ?? "");
      notify("Copied the patch's text.");
    } catch {
      area.current?.select(); // a page that came over the network has no clipboard
      notify("The text is selected, for you to copy.");
    }
  };
  const onKeyDown = (event: KeyboardEvent) => {
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) apply();
  };

  const actions = (
    <>
      <Button look="quiet" icon="copy" label="Copy the text" onClick={() => void copy()} />
      <Button look="quiet" icon="close" label="Close the text" onClick={onClose} />
    </>
  );
  return (
    <Card title="TOML" note={isTyped ? "Not applied yet" : "As it would be saved"} class="patch-text" actions={actions}>
      <div class="patch-text-sheet">
        <div class="patch-text-page">
          <div aria-hidden="true">
            {lines.map((words, at) => (
              <div key={at} class={classes("patch-text-line", mistakes.some(({ line }) => line === at + 1) && "patch-text-wrong")} data-line={at + 1}>
                <span>{words || " "}</span>
              </div>
            ))}
          </div>
          <textarea
            ref={area}
            aria-label="The patch's TOML"
            aria-invalid={mistakes.length > 0}
            spellcheck={false}
            autocapitalize="off"
            autocomplete="off"
            readOnly={text === undefined}
            value={text ?? ""}
            onInput={(event) => type(event.currentTarget.value)}
            onKeyDown={onKeyDown}
          />
        </div>
      </div>
      <div class="patch-text-mistakes" role="alert">
        {mistakes.map(({ line, message }) => (
          <button key={`${line} ${message}`} type="button" onClick={() => selectLine(line)}>
            {line > 0 && <strong>Line {line}: </strong>}
            {message}
          </button>
        ))}
      </div>
      <Mistake words={failure} />
      <div class="patch-text-foot">
        <Button disabled={!isTyped} onClick={discard}>
          Discard
        </Button>
        <Button look="primary" title="Ctrl+Enter" disabled={!isTyped} onClick={apply}>
          Apply
        </Button>
      </div>
    </Card>
  );
}
