import type { BrowserContext, Page } from "@playwright/test";

const policyMark = "The content security policy blocked";

/** Collects what no page may ever do: throw, break its content security policy, or reach for another host than its own. */
export async function watchForFaults(context: BrowserContext, ownHosts: Set<string>): Promise<string[]> {
  const faults: string[] = [];
  const checkAddress = (address: string) => {
    const { protocol, host } = new URL(address);
    if (protocol !== "blob:" && !ownHosts.has(host)) faults.push(`The page asked for ${address}`);
  };
  const watchSockets = (page: Page) => page.on("websocket", (socket) => checkAddress(socket.url()));

  context.pages().forEach(watchSockets);
  context.on("page", watchSockets);
  context.on("request", (request) => checkAddress(request.url()));
  context.on("weberror", (thrown) => faults.push(`The page threw ${thrown.error().stack ?? thrown.error().message}`));
  context.on("console", (message) => {
    if (message.text().startsWith(policyMark)) faults.push(message.text());
  });
  await context.addInitScript((mark) => {
    document.addEventListener("securitypolicyviolation", (event) => {
      console.error(`${mark} ${event.blockedURI} (${event.effectiveDirective}) at ${event.sourceFile}:${event.lineNumber}`);
    });
  }, policyMark);
  return faults;
}
