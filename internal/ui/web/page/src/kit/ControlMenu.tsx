import { call } from "../link/socket";
import { addressOf } from "./field";
import { MenuPopup } from "./Menu";
import type { Edit } from "./useEdit";
import { withUnit } from "./valueText";

interface Props {
  edit: Edit;
  name: string;
  anchor: Element;
  /** Is absent for a control that has no place to type in. */
  onType?: () => void;
  onClose: () => void;
}

/** Explains a control, and offers MIDI learn and all else that it can do. */
export function ControlMenu({ edit, name, anchor, onType, onClose }: Props) {
  const { field, param } = edit;
  const hasRange = param.kind === "number" || param.kind === "integer";
  const isOfPatch = field.owner.kind === "patch";
  const learn = (inProfile: boolean) => () => void edit.run(() => call("learn", { ...addressOf(field), inProfile }));
  return (
    <MenuPopup
      name={name}
      anchor={anchor}
      onClose={onClose}
      items={[
        param.learnable && (param.live === true || !isOfPatch) && { label: "MIDI learn", icon: "midi", run: learn(!isOfPatch) },
        param.learnable && isOfPatch && { label: "MIDI learn for every sound", icon: "midi", run: learn(true) },
        !!field.sources?.length && {
          label: `Forget ${field.sources.join(", ")}`,
          icon: "close",
          run: () => void edit.run(() => call("forget", addressOf(field))),
        },
        onType && { label: "Type a value", icon: "pencil", run: onType },
        { label: "Reset", icon: "undo", run: edit.reset },
      ]}
    >
      <strong>{name}</strong>
      {param.help && <p>{param.help}.</p>}
      <p class="hint">
        <code>{field.key}</code>
        {hasRange && `, from ${withUnit(param.min, param.unit)} to ${withUnit(param.max, param.unit)}`}
      </p>
      {field.inherited && <p class="hint">All layers share this value until one is given its own.</p>}
      {!param.learnable && <p class="hint">A MIDI controller cannot move this.</p>}
    </MenuPopup>
  );
}
