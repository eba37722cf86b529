import { useTopic } from "./topics";

/** Says whether Sideband is a plugin, whose DAW owns the devices and keeps every edit. It is undefined until the server has said. */
export function useIsPlugin(): boolean | undefined {
  return useTopic("host")?.isPlugin;
}
