import { useState } from "preact/hooks";
import { Button } from "../../../kit/Button";
import { Card } from "../../../kit/Card";
import { fieldOf } from "../../../kit/field";
import type { Patch } from "../../../protocol";
import { MatchButton } from "../graphs/MatchButton";
import { PatchDetails } from "./PatchDetails";
import { Vary } from "./Vary";
import "./PatchTools.css";

interface Props {
  patch: Patch;
  isTextOpen: boolean;
  onText: (isOpen: boolean) => void;
}

/** What can be done to the patch as a whole. */
export function PatchTools({ patch, isTextOpen, onText }: Props) {
  const [described, setDescribed] = useState<Patch>();
  const description = fieldOf(patch.whole, "description")?.text;
  const edit = <Button look="quiet" icon="pencil" label="Edit the name, category and description" onClick={() => setDescribed(patch)} />;
  return (
    <Card title="Patch" class="patch-tools" actions={edit}>
      {description && <p class="hint patch-tools-description">{description}</p>}
      <div class="patch-tools-buttons">
        <Vary zone={patch.owner.id ?? 0} />
        <MatchButton />
        <Button icon="code" pressed={isTextOpen} onClick={() => onText(!isTextOpen)}>
          TOML
        </Button>
      </div>
      {described && <PatchDetails patch={described} onClose={() => setDescribed(undefined)} />}
    </Card>
  );
}
