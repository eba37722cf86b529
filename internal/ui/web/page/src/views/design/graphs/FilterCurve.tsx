export function FilterCurve() {
  return null;
}
