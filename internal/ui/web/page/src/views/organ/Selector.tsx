import { useRef } from "preact/hooks";
import { walkButtons, type ChoiceProps } from "../../kit/Segments";
import { clamp } from "../../kit/taper";
import { useDrag } from "../../kit/useDrag";
import "./Selector.css";

interface Props extends ChoiceProps<string> {
  look: "dial" | "half-moon";
  /** The angle between two positions, in degrees. */
  spacing: number;
  onReset: () => void;
}

/** A switch that turns about a pivot. Its handle can be dragged, and its positions clicked. */
export function Selector({ name, options, value, onChange, look, spacing, onReset }: Props) {
  const pivot = useRef<HTMLDivElement>(null);
  const middle = (options.length - 1) / 2;
  const chosen = Math.max(options.findIndex((option) => option.value === value), 0);
  const choose = (next: string | undefined) => next !== undefined && next !== value && onChange(next);
  const onPointerDown = useDrag({
    move: ({ event }) => {
      const { x, y } = pivot.current?.getBoundingClientRect() ?? { x: 0, y: 0 };
      const degrees = (Math.atan2(event.clientX - x, y - event.clientY) * 180) / Math.PI;
      choose(options[clamp(Math.round(middle + degrees / spacing), 0, options.length - 1)]?.value);
    },
  });
  const angleOf = (position: number) => ({ "--angle": `${(position - middle) * spacing}deg` });
  return (
    <div class={`selector selector-${look}`} role="radiogroup" aria-label={name} onKeyDown={walkButtons}>
      <div ref={pivot} class="selector-pivot">
        {options.map((option, i) => (
          <button key={option.value} type="button" role="radio" style={angleOf(i)} aria-checked={i === chosen} tabIndex={i === chosen ? 0 : -1} onClick={() => choose(option.value)}>
            {option.label}
          </button>
        ))}
        <div class="selector-handle" style={angleOf(chosen)} onPointerDown={onPointerDown} onDblClick={onReset} />
      </div>
    </div>
  );
}
