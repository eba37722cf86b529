const name = "secret";

/** Takes the secret out of the address bar, and keeps it where only this host and port can read it. */
function takeSecret(): string {
  const given = new URLSearchParams(location.search).get(name);
  if (given !== null) history.replaceState(null, "", location.pathname + location.hash);
  try {
    if (given !== null) localStorage.setItem(name, given);
    return localStorage.getItem(name) ?? "";
  } catch {
    return given ?? ""; // the browser keeps nothing for pages, so a reload needs the printed link
  }
}

const secret = takeSecret();

/** Returns the address of one of the server's paths, with the secret that it asks for. */
export function address(path: string, query: Record<string, string> = {}): URL {
  const url = new URL(path, location.href);
  url.search = new URLSearchParams({ ...query, [name]: secret }).toString();
  return url;
}
