export function SoundPicker() {
  return null;
}
