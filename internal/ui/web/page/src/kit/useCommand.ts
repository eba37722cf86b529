import { useState } from "preact/hooks";

export interface Command {
  /** Does some work, such as `() => call("undo", {})`. It never fails, and says whether the work succeeded. */
  run: (work: () => Promise<unknown>) => Promise<boolean>;
  busy: boolean;
  /** The words for the last failure, or "". */
  mistake: string;
  clear: () => void;
}

export function wordsOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Keeps the outcome of a component's calls, so that a mistake can be shown beside its cause. */
export function useCommand(): Command {
  const [running, setRunning] = useState(0);
  const [mistake, setMistake] = useState("");
  const run = async (work: () => Promise<unknown>) => {
    setRunning((count) => count + 1);
    try {
      await work();
      setMistake("");
      return true;
    } catch (error) {
      setMistake(wordsOf(error));
      return false;
    } finally {
      setRunning((count) => count - 1);
    }
  };
  return { run, busy: running > 0, mistake, clear: () => setMistake("") };
}
