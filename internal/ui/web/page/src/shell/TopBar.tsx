import logo from "../icon.svg";
import { useIsPlugin } from "../link/host";
import { SaveButton } from "../views/library/SaveButton";
import { SoundPicker } from "../views/library/SoundPicker";
import { HelpButton } from "./HelpButton";
import { Meters } from "./Meters";
import { RecordButton, SilenceButton } from "./OutputButtons";
import { QuitButton } from "./QuitButton";
import type { View } from "./route";
import { Tabs } from "./Tabs";
import { UndoButtons } from "./UndoButtons";
import { Volume } from "./Volume";
import "./TopBar.css";

export function TopBar({ shown }: { shown: View | undefined }) {
  const isProgram = useIsPlugin() === false;
  return (
    <header class="bar">
      <h1 class="bar-logo">
        <img src={logo} width={28} height={28} alt="Sideband" />
      </h1>
      <div class="bar-sound">
        <SoundPicker />
        <SaveButton />
        <UndoButtons />
      </div>
      <Tabs shown={shown} />
      <div class="bar-output">
        <Volume />
        <Meters />
        <div class="bar-group">
          {isProgram && <RecordButton />}
          <SilenceButton />
        </div>
      </div>
      <div class="bar-group bar-program">
        <HelpButton />
        {isProgram && <QuitButton />}
      </div>
    </header>
  );
}
