import { Button } from "../../../kit/Button";
import { Mistake } from "../../../kit/Mistake";
import { useStore } from "../../../link/store";
import { useTopic } from "../../../link/topics";
import { matching } from "./matching";
import "./MatchReport.css";

/** The progress of a match, and then its fit or its mistake. It leaves the page in use, so one can play meanwhile. */
export function MatchReport() {
  const now = useStore(matching);
  const close = <Button look="quiet" icon="close" label="Close the report" onClick={() => (matching.value = undefined)} />;
  return (
    <div role="status">
      {now && (
        <section class="match-report" aria-label="Match">
          {now.state === "running" && (
            <>
              <h2>Matching {now.file}</h2>
              <Button onClick={now.cancel}>Cancel</Button>
              <Progress />
            </>
          )}
          {now.state === "done" && (
            <>
              <h2>{now.name} is now a patch</h2>
              {close}
              <p>{now.fit} Save it to keep it.</p>
            </>
          )}
          {now.state === "failed" && (
            <>
              <h2>{now.title}</h2>
              {close}
              <Mistake words={asSentence(now.mistake)} />
            </>
          )}
        </section>
      )}
    </div>
  );
}

/** The bar has no value while the file is on its way. */
function Progress() {
  const percent = useTopic("matchProgress")?.percent;
  return percent ? <progress key="working" aria-label="Progress" max={100} value={percent} /> : <progress key="sending" aria-label="Progress" />;
}

/** A mistake in a text starts with its file's name, which keeps its case. */
function asSentence(words: string): string {
  return /^[a-z]+ /.test(words) ? `${words.charAt(0).toUpperCase()}${words.slice(1).replace(/\.?$/, ".")}` : words;
}
