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
  if (!host) return null;
  const playing = (
    <Card title="Playing" note="For every sound">
      <MasterRows isShown={(group) => group !== tuningGroup} />
    </Card>
  );
  const appearance = <Card title="Appearance" actions={<ThemeChoice />} class="settings-appearance" />;
  return (
    <div class="settings">
      <ConfigNotes />
      {host.isPlugin ? (
        <div class="settings-column">
          <HostCard host={host} />
          {playing}
        </div>
      ) : (
        <div class="settings-column">
          <AudioCard />
          <InputsCard />
          {appearance}
        </div>
      )}
      <div class="settings-column">
        <TuningCard />
        {host.isPlugin ? appearance : playing}
      </div>
      <div class="settings-column settings-last">
        <ProfileCard />
        <div class="settings-column">
          {!host.isPlugin && <TabletLink />}
          <AboutCard />
        </div>
      </div>
    </div>
  );
}
