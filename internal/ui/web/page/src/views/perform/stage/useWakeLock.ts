import { useEffect, useState } from "preact/hooks";

/** Keeps the screen awake while the component is shown. It returns false where the browser will not. */
export function useWakeLock(): boolean {
  const [isAllowed, setAllowed] = useState(true);
  useEffect(() => {
    let lock: Promise<WakeLockSentinel | undefined> | undefined;
    const request = async () => {
      try {
        const granted = await navigator.wakeLock.request();
        setAllowed(true);
        return granted;
      } catch {
        setAllowed(false); // also where there is no wakeLock, as on a link that is not encrypted
        return undefined;
      }
    };
    const renew = () => {
      if (!document.hidden) lock = request(); // a page loses its lock whenever it is hidden
    };
    renew();
    document.addEventListener("visibilitychange", renew);
    return () => {
      document.removeEventListener("visibilitychange", renew);
      void lock?.then((granted) => granted?.release());
    };
  }, []);
  return isAllowed;
}
