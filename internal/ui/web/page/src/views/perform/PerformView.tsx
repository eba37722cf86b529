export function PerformView() {
  return null;
}
