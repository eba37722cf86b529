import { Icon } from "../../../kit/Icon";

interface Props {
  forward: boolean;
  /** The entry that it goes to. It is "" for a step through the library, and undefined at an end of the set list. */
  target: string | undefined;
  onStep: (forward: boolean) => void;
}

/** A large target. A press leaves the focus where it was, so that the space bar goes on starting the song. */
export function StageStep({ forward, target, onStep }: Props) {
  const way = forward ? "Next" : "Previous";
  return (
    <button type="button" class={forward ? "stage-step stage-next" : "stage-step"} disabled={target === undefined} onMouseDown={(event) => event.preventDefault()} onClick={() => onStep(forward)}>
      <Icon name={forward ? "forward" : "back"} />
      <span>
        {target && <small>{way} </small>}
        <b>{target === undefined ? (forward ? "End of the set" : "Start of the set") : target || `${way} sound`}</b>
      </span>
    </button>
  );
}
