import type { ComponentChildren } from "preact";
import { Card } from "../../kit/Card";
import { fieldOf, useParams } from "../../kit/field";
import { Fields } from "../../kit/Fields";
import { FloatingMistake } from "../../kit/Mistake";
import { Segments } from "../../kit/Segments";
import { useSettings } from "../../kit/useSettings";
import type { Field } from "../../protocol";

interface Props {
  title: string;
  note?: string;
  fields: Field[];
  class?: string;
  /** Stands above the controls. */
  children?: ComponentChildren;
}

/** A card with a control for each field. Of two that say one thing, such as a rate and beats, it shows the one that counts. */
export function GroupCard({ title, note, fields, class: extra, children }: Props) {
  const params = useParams();
  const rivalOf = ({ param }: Field) => fieldOf(fields, params[param]?.rival ?? "");
  const rivals = fields.filter(rivalOf);
  const [first] = rivals;
  return (
    <Card title={title} note={note} class={extra} actions={first && <RivalChoice name={`${title} is set by`} owner={first.owner} rivals={rivals} />}>
      {children}
      <Fields fields={fields.filter((field) => !(field.unset && rivalOf(field)))} />
    </Card>
  );
}

function RivalChoice({ name, owner, rivals }: { name: string; owner: Field["owner"]; rivals: Field[] }) {
  const params = useParams();
  const settings = useSettings(owner);
  const choose = (key: string) => void settings.set(rivals.filter((field) => field.key === key).map(({ number }) => `${key}=${number}`));
  const options = rivals.map(({ key, param }) => ({ value: key, label: params[param]?.label ?? param }));
  return (
    <>
      <Segments name={name} options={options} value={rivals.find(({ unset }) => !unset)?.key} onChange={choose} />
      <FloatingMistake words={settings.mistake} onDismiss={settings.clear} />
    </>
  );
}
