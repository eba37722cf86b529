import { Button } from "../../kit/Button";
import { Mistake } from "../../kit/Mistake";
import { useCommand } from "../../kit/useCommand";
import { call } from "../../link/socket";
import { useTopic } from "../../link/topics";
import "./ConfigNotes.css";

/** Says what is wrong with the config file, and what the next start would have otherwise. It is absent while all is well. */
export function ConfigNotes() {
  const config = useTopic("config");
  const { run, mistake } = useCommand();
  if (!config || (!config.mistake && config.surprises.length === 0)) return null;
  return (
    <section class="config-notes" aria-label="Config file">
      <div class="config-notes-words">
        <Mistake words={config.mistake || mistake} />
        {config.mistake && <p>The file is left as it is. Until it is mended, a change here lasts only until you quit.</p>}
        {config.surprises.map((surprise) => (
          <p key={surprise}>{surprise}</p>
        ))}
      </div>
      {config.canKeep && <Button onClick={() => void run(() => call("keepSettings", {}))}>Keep for next time</Button>}
    </section>
  );
}
