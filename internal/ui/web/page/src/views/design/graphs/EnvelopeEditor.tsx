export function EnvelopeEditor() {
  return null;
}
