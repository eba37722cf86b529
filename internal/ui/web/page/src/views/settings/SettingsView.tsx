import { Card } from "../../kit/Card";
import { useTopic } from "../../link/topics";
import { ThemeChoice } from "../../shell/ThemeChoice";
import { AboutCard } from "./AboutCard";
import { AudioCard } from "./AudioCard";
import { ConfigNotes } from "./ConfigNotes";
import { HostCard } from "./HostCard";
import { InputsCard } from "./InputsCard";
import { MasterRows, tuningGroup } from "./MasterRows";
import { ProfileCard } from "./ProfileCard";
import { TabletLink } from "./TabletLink";
import { TuningCard } from "./TuningCard";
import "./SettingsView.css";

export function SettingsView() {
  const host = useTopic("host");
  const isProgram = host?.isPlugin === false;
  return (
    <div class="settings">
      <ConfigNotes />
      <div class="settings-column">
        {host?.isPlugin && <HostCard host={host} />}
        {isProgram && <AudioCard />}
        {isProgram && <InputsCard />}
        <Card title="Appearance" actions={<ThemeChoice />} class="settings-appearance" />
      </div>
      <div class="settings-column">
        <TuningCard />
        <Card title="Playing" note="For every sound">
          <MasterRows isShown={(group) => group !== tuningGroup} />
        </Card>
      </div>
      <div class="settings-column settings-last">
        <ProfileCard />
        <div class="settings-column">
          {isProgram && <TabletLink />}
          <AboutCard />
        </div>
      </div>
    </div>
  );
}
