export function MatchButton() {
  return null;
}
