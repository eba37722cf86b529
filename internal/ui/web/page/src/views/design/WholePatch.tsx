import type { ComponentChildren } from "preact";
import { GroupCard } from "./GroupCard";
import { switchOf, without, type Groups } from "./groups";
import { detailParams } from "./patch/PatchDetails";
import { Section } from "./Section";

/** What belongs to the patch as a whole and is no effect. The organ has a view of its own. */
export function WholePatch({ groups, children }: { groups: Groups; children: ComponentChildren }) {
  const others = [...groups].filter(([group, fields]) => group !== "Organ" && !switchOf(fields));
  return (
    <Section title="Playing" note="How the whole patch answers keys, wheels and pedals">
      {others.map(([group, fields]) => (
        <GroupCard key={group} title={group === "Patch" ? "Keys" : group} fields={without(fields, ...detailParams)} />
      ))}
      {children}
    </Section>
  );
}
