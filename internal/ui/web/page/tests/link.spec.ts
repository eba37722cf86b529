import type { Page } from "@playwright/test";
import { rmSync } from "node:fs";
import { request, type OutgoingHttpHeaders } from "node:http";
import { createServer, type AddressInfo } from "node:net";
import { expect, expectAccessible, test } from "./fixture";

const sine = { sound: "sine.toml", files: { "sine.toml": "name = 'Sine'\n[index]\nmax = 0\n" } };
const socketHeaders = { Connection: "Upgrade", Upgrade: "websocket", "Sec-WebSocket-Version": "13", "Sec-WebSocket-Key": "AAAAAAAAAAAAAAAAAAAAAA==" };
const [switched, forbidden] = [101, 403];

const banner = (page: Page, words: string) => page.getByRole("alert").filter({ hasText: words });

/** Waits until the page's meter shows a note, which proves the whole way from the engine. */
async function expectSoundShown(page: Page): Promise<void> {
  const level = page.getByRole("meter", { name: "Left level" });
  await expect.poll(async () => Number(await level.getAttribute("aria-valuenow"))).toBeGreaterThan(-40);
}

/** A browser lets no page choose these headers, so this asks without one. */
function statusOf(url: string, headers: OutgoingHttpHeaders): Promise<number | undefined> {
  return new Promise((resolve, reject) => {
    const asking = request(url, { headers, agent: false }).on("error", reject);
    asking.on("response", (answer) => resolve(answer.resume().statusCode));
    asking.on("upgrade", (answer, socket) => {
      socket.destroy();
      resolve(answer.statusCode);
    });
    asking.end();
  });
}

async function freeAddress(): Promise<string> {
  const server = createServer();
  await new Promise<void>((done) => server.listen(0, "127.0.0.1", done));
  const { port } = server.address() as AddressInfo;
  await new Promise((done) => server.close(done));
  return `127.0.0.1:${port}`;
}

test("only the printed link opens the editor, and its secret leaves the address bar", async ({ page, synth }) => {
  await synth.launch(sine);
  const { origin } = new URL(synth.url);
  for (const wrong of [`${origin}/`, `${synth.url}X`, `${origin}/page.js`]) {
    expect((await page.goto(wrong))?.status()).toBe(forbidden);
    await expect(page.getByText("Use the link that Sideband printed.")).toBeVisible();
  }
  const socket = synth.url.replace("/?", "/socket?");
  expect(await statusOf(socket, { ...socketHeaders, Origin: origin })).toBe(switched);
  expect(await statusOf(socket, { ...socketHeaders, Origin: "http://elsewhere.example" })).toBe(forbidden);
  expect(await statusOf(synth.url, { Host: "elsewhere.example" })).toBe(forbidden);

  await synth.open(page);
  expect(page.url()).not.toContain("secret");
  await page.reload();
  synth.noteOn(69);
  await expectSoundShown(page);
  expect(await page.evaluate(() => document.cookie)).toBe("");
});

test("a lost connection is shown, and mends itself after a freeze and after a crash", async ({ page, synth }) => {
  const launch = { ...sine, flags: ["--listen", await freeAddress()] };
  await synth.start(launch);
  const lost = banner(page, "connection to Sideband is lost");

  synth.program.signal("SIGSTOP"); // which closes nothing, like a network that has gone
  await expect(lost).toBeVisible();
  synth.program.signal("SIGCONT");
  await expect(lost).toBeHidden();

  synth.program.signal("SIGKILL");
  await synth.program.ended;
  await expect(lost).toBeVisible();
  await synth.launch(launch);
  await expect(lost).toBeHidden();
  synth.noteOn(69);
  await expectSoundShown(page);

  await synth.stop();
  rmSync(synth.path(".local/state/sideband/editor"), { recursive: true });
  await synth.launch(launch);
  await expect(banner(page, "link is out of date")).toBeVisible();
});

test("closing the page stops no sound, and quitting ends the program", async ({ page, synth }) => {
  await synth.launch(sine);
  const closing = await synth.newPage();
  synth.noteOn(69);
  await expectSoundShown(closing);
  await closing.close();
  await expect.poll(async () => (await synth.record()).partialDb(440)).toBeGreaterThan(-40);

  await synth.open(page);
  await page.getByRole("button", { name: "Quit", exact: true }).click();
  await page.getByRole("dialog").getByRole("button", { name: /^Quit/ }).click();
  await expect(banner(page, "Sideband has quit")).toBeVisible();
  await expect(page.getByRole("dialog")).toBeHidden();
  expect(await synth.program.ended).toBe(0);
});

test("a shared editor shows the link that it printed, as a QR code with a warning", async ({ page, synth }) => {
  await synth.start({ ...sine, view: "settings", flags: ["--listen", "0.0.0.0:0"] });
  const card = page.getByRole("group", { name: "Tablet" });
  const link = /Tablet: (\S+)/.exec(synth.program.output)?.[1];
  await expect(card).toContainText(link ?? "on no network");
  if (!link) return;
  await expect(card).toContainText("not encrypted");
  await expect(card.getByRole("img", { name: "QR code" })).toBeVisible();
  await expectAccessible(page);
});

test("a hidden page is sent nothing, and catches up when it is shown", async ({ page, synth }) => {
  const hide = (hidden: boolean) =>
    page.evaluate((value) => {
      Object.defineProperty(document, "hidden", { value, configurable: true });
      document.dispatchEvent(new Event("visibilitychange"));
    }, hidden);
  let topics = 0;
  page.on("websocket", (socket) => socket.on("framereceived", ({ payload }) => (topics += Number(String(payload).includes('"topic"')))));
  await synth.launch(sine);
  await synth.open(page);
  await hide(true);
  await page.waitForTimeout(500);
  const before = topics;
  expect(before).toBeGreaterThan(0);
  synth.noteOn(69);
  await page.waitForTimeout(500);
  expect(topics).toBe(before);
  await hide(false);
  await expectSoundShown(page);
});
