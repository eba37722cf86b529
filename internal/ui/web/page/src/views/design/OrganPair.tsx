import { useState } from "preact/hooks";
import { Button } from "../../kit/Button";
import { Card } from "../../kit/Card";
import { Switch } from "../../kit/Switch";
import { goTo } from "../../shell/route";
import { Pair, type PairProps } from "./Pair";

/** Stands in for the operators of an organ, which few players touch. */
export function OrganPair(props: PairProps) {
  const [isOpen, setOpen] = useState(false);
  const toConsole = (
    <Button look="primary" icon="organ" onClick={() => goTo("organ")}>
      Open the Organ view
    </Button>
  );
  return (
    <>
      <Card title="Tonewheel organ" actions={toConsole}>
        <p>The drawbars, the percussion and the vibrato are in the Organ view. Its effects, its voice and its controls are here.</p>
        <Switch on={isOpen} onChange={setOpen}>
          Show the operators and envelopes that every tonewheel shares
        </Switch>
      </Card>
      {isOpen && <Pair {...props} />}
    </>
  );
}
