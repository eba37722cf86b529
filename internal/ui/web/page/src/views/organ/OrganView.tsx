export function OrganView() {
  return null;
}
