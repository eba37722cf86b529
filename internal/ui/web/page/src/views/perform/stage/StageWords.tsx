import { useLayoutEffect } from "preact/hooks";
import { useSize } from "../../../kit/useSize";

interface Props {
  number?: number;
  count?: number;
  title: string;
  detail: string;
  note: string;
}

const shrinkage = 0.93;
const smallestScale = 0.15;
/** Under this, a long word is broken and not made smaller. */
const wholeWordsScale = 0.45;

/** The entry's number, name and note, as large as they fit. */
export function StageWords({ number, count, title, detail, note }: Props) {
  const [box, { width, height }] = useSize();
  useLayoutEffect(() => {
    const element = box.current;
    for (let scale = 1; element && scale > smallestScale; scale *= shrinkage) {
      element.style.setProperty("--scale", String(scale));
      element.style.overflowWrap = scale < wholeWordsScale ? "anywhere" : "normal";
      if (element.scrollHeight <= element.clientHeight && element.scrollWidth <= element.clientWidth) break;
    }
  }, [width, height, number, title, detail, note]);
  return (
    <div ref={box} class="stage-words" aria-live="polite" aria-atomic>
      <div class="stage-entry">
        {number !== undefined && (
          <p class="stage-number">
            {number} <small>of {count}</small>
          </p>
        )}
        <div>
          <h2 class="stage-title">{title}</h2>
          {detail && <p class="stage-detail">{detail}</p>}
          {note && <p class="stage-note">{note}</p>}
        </div>
      </div>
    </div>
  );
}
