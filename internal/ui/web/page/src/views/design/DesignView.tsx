export function DesignView() {
  return null;
}
