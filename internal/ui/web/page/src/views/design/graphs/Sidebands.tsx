export function Sidebands() {
  return null;
}
