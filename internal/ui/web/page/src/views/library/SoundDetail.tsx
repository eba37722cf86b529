import { Empty } from "../../kit/Empty";
import { Mistake } from "../../kit/Mistake";
import { useIsPlugin } from "../../link/host";
import type { LibrarySound, SoundSource } from "../../protocol";
import { capitalised } from "./filter";
import { SoundActions, type SoundActionsProps } from "./SoundActions";
import { SoundFacts } from "./SoundFacts";
import "./SoundDetail.css";

const sources: Record<SoundSource, string> = { factory: "Factory", own: "My", session: "Open" };

interface Props extends Omit<SoundActionsProps, "sound"> {
  sound: LibrarySound | undefined;
  isPlaying: boolean;
  /** Why the sound could not be tried, or "". */
  mistake: string;
}

/** All that is known of the selected sound, and what can be done with it. */
export function SoundDetail({ sound, isPlaying, mistake, ...actions }: Props) {
  const edits = useIsPlugin() ? "edits" : "unsaved edits";
  if (!sound) {
    return (
      <section class="library-pane sound-detail" aria-label="Selected sound">
        <Empty title="Choose a sound">
          <p>One click plays it. The sound that you leave keeps its {edits}.</p>
        </Empty>
      </section>
    );
  }
  const kind = `${sources[sound.source]} ${sound.isSetup ? "setup" : "patch"}`;
  return (
    <section class="library-pane sound-detail" aria-label="Selected sound">
      <div class="sound-detail-words" tabIndex={0}>
        <p class="sound-detail-kind">{[kind, capitalised(sound.category)].filter(Boolean).join(" · ")}</p>
        <h2 dir="auto">{sound.title}</h2>
        {sound.description && <p class="sound-detail-description">{sound.description}</p>}
        <Mistake words={sound.mistake ?? mistake} />
        {sound.mistake && <p class="hint">Mend the file in a text editor, and it loads by itself.</p>}
        {sound.edited && <p class="hint">It has {edits}, which are kept while you try other sounds.</p>}
        {sound.source === "session" && <p class="hint">This version is not in the library. Duplicate puts a copy there.</p>}
        <dl class="sound-detail-facts">
          {isPlaying && !sound.mistake && <SoundFacts />}
          {sound.reference && (
            <div title="What a setup, a set list or the command line calls it">
              <dt>File name</dt>
              <dd>
                <code>{sound.reference}</code>
              </dd>
            </div>
          )}
        </dl>
      </div>
      <SoundActions key={sound.id} sound={sound} {...actions} />
    </section>
  );
}
