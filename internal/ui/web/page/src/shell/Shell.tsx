import type { FunctionComponent } from "preact";
import { useErrorBoundary, useLayoutEffect } from "preact/hooks";
import { Keyboard } from "../keyboard/Keyboard";
import { Button } from "../kit/Button";
import { classes } from "../kit/classes";
import { Empty } from "../kit/Empty";
import { wordsOf } from "../kit/useCommand";
import { linkState } from "../link/socket";
import { useStore } from "../link/store";
import { useTopic } from "../link/topics";
import { DesignView } from "../views/design/DesignView";
import { DropTarget } from "../views/design/graphs/DropTarget";
import { LibraryView } from "../views/library/LibraryView";
import { OrganView } from "../views/organ/OrganView";
import { PerformView } from "../views/perform/PerformView";
import { SettingsView } from "../views/settings/SettingsView";
import { HostWarning } from "./HostWarning";
import { LinkBanner } from "./LinkBanner";
import { NoticeList } from "./NoticeList";
import { goTo, shownView, viewFor, type View } from "./route";
import { TopBar } from "./TopBar";
import { useNoPageMenu } from "./useNoPageMenu";
import "./Shell.css";

const components: Record<View, FunctionComponent> = {
  library: LibraryView,
  design: DesignView,
  organ: OrganView,
  perform: PerformView,
  settings: SettingsView,
};

export function Shell() {
  const view = useStore(shownView);
  const isOffline = useStore(linkState) !== "open";
  useNoPageMenu();
  return (
    <div class={classes("shell", isOffline && "shell-offline")}>
      <SoundFollower />
      <div>
        <TopBar shown={view} />
        <LinkBanner />
        <HostWarning />
      </div>
      <main class="shell-main">
        {view && <ViewPanel key={view} view={view} />}
        <NoticeList />
      </main>
      <footer class="shell-keyboard">
        <Keyboard />
      </footer>
      <DropTarget />
    </div>
  );
}

/** Names the window after the sound, and opens the view that suits the first sound. */
function SoundFollower() {
  const sound = useTopic("sound");
  useLayoutEffect(() => {
    if (!sound) return;
    document.title = `${sound.name}${sound.edited ? " •" : ""} – Sideband`;
    if (!shownView.value) goTo(viewFor(sound));
  }, [sound]);
  return null;
}

/** A fault in one view leaves the top bar, the keyboard and the other views working. */
function ViewPanel({ view }: { view: View }) {
  const [fault, retry] = useErrorBoundary((error) => reportError(error)) as [unknown, () => void];
  const Component = components[view];
  return (
    <div class="shell-view" role="tabpanel" aria-labelledby={`tab-${view}`}>
      {fault ? (
        <Empty icon="warning" title="This view could not be drawn">
          <p>The sound and your edits are unharmed. {wordsOf(fault)}</p>
          <Button onClick={retry}>Try again</Button>
        </Empty>
      ) : (
        <Component />
      )}
    </div>
  );
}
