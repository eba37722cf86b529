export function EnvelopeEditor({ of }: { of: "amp" | "index" | "filter" | "pitch" }) {
  return <div data-envelope={of} />;
}
