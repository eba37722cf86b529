import { Store } from "../link/store";

export type Theme = "system" | "light" | "dark";

const cookie = "sideband-theme";
const prefersLight = matchMedia("(prefers-color-scheme: light)");

// A cookie, since it outlasts the port, which may differ at each start.
function kept(): Theme {
  const cookies = document.cookie.split("; ");
  return (["light", "dark"] as const).find((name) => cookies.includes(`${cookie}=${name}`)) ?? "system";
}

export const theme = new Store(kept());

function apply(): void {
  const ofSystem = prefersLight.matches ? "light" : "dark";
  document.documentElement.dataset.theme = theme.value === "system" ? ofSystem : theme.value;
}

/** Gives the page its theme, now and whenever the choice or the system's changes. */
export function followTheme(): void {
  const yearSeconds = 365 * 24 * 3600;
  apply();
  prefersLight.addEventListener("change", apply);
  theme.subscribe(() => {
    document.cookie = `${cookie}=${theme.value}; max-age=${yearSeconds}; samesite=strict`;
    apply();
  });
}
