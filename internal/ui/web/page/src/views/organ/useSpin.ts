import type { RefObject } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { Store, useStore } from "../../link/store";

const degreesPerMsAtOneRpm = 360 / 60_000;

const lessMotion = matchMedia("(prefers-reduced-motion: reduce)");
const isCalm = new Store(lessMotion.matches);
lessMotion.addEventListener("change", ({ matches }) => (isCalm.value = matches));

/** Returns a ref for an element that is to turn clockwise at some speed. It stands still for someone who asks for less motion. */
export function useSpin(rpm: number): RefObject<HTMLDivElement | null> {
  const element = useRef<HTMLDivElement>(null);
  const motor = useRef({ rpm, degrees: 30 }).current;
  motor.rpm = rpm;
  const isTurning = !useStore(isCalm) && rpm !== 0;
  useEffect(() => {
    if (!isTurning) return undefined;
    let last: number | undefined;
    let frame = requestAnimationFrame(function turn(now) {
      if (element.current) {
        motor.degrees = (motor.degrees + motor.rpm * degreesPerMsAtOneRpm * (now - (last ?? now))) % 360;
        element.current.style.rotate = `${motor.degrees}deg`;
      }
      last = now;
      frame = requestAnimationFrame(turn);
    });
    return () => cancelAnimationFrame(frame);
  }, [isTurning, motor]);
  return element;
}
