export function LfoShape() {
  return null;
}
