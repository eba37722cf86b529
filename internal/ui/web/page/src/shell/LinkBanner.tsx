import { Button } from "../kit/Button";
import { Icon } from "../kit/Icon";
import { useIsPlugin } from "../link/host";
import { linkState, type LinkState } from "../link/socket";
import { useStore } from "../link/store";
import { useTopic } from "../link/topics";
import { goTo } from "./route";

const troubles: Record<LinkState, string> = {
  connecting: "",
  open: "",
  lost: "The connection to Sideband is lost. Trying again…",
  refused: "This link is out of date. Open the one that Sideband printed when it started.",
  ended: "Sideband has quit. You can close this page.",
};

const pluginTroubles: Record<LinkState, string> = {
  ...troubles,
  refused: "This page is out of date. Open the plugin's window again.",
  ended: "The plugin's window has closed. You can close this page.",
};

/** Says that the page has lost the program, or the program its audio device. */
export function LinkBanner() {
  const isPlugin = useIsPlugin();
  const trouble = (isPlugin ? pluginTroubles : troubles)[useStore(linkState)];
  const isSilent = useTopic("meters")?.playing === false && isPlugin === false;
  if (!trouble && !isSilent) return null;
  return (
    <div class="banner" role="alert">
      <Icon name="warning" />
      {trouble || "There is no sound: Sideband is waiting for its audio device."}
      {!trouble && <Button onClick={() => goTo("settings")}>Choose a device</Button>}
    </div>
  );
}
