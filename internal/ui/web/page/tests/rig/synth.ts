import type { Page } from "@playwright/test";
import { execFileSync } from "node:child_process";
import { closeSync, existsSync, mkdirSync, mkdtempSync, openSync, readFileSync, rmSync, writeFileSync, writeSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import type { Jack } from "./jack";
import { run, Service, type Surroundings } from "./process";
import { Sound } from "./sound";

export const treeTop = resolve(import.meta.dirname, "../../../../../..");
const binary = resolve(process.env.SIDEBAND ?? join(treeTop, "sideband"));

export const views = ["library", "design", "organ", "perform", "settings"] as const;
export type View = (typeof views)[number];

/** Sideband's own folders, within the home folder. */
export const configFolder = ".config/sideband";
export const patchFolder = `${configFolder}/patches`;

export interface Launch {
  sound?: string;
  flags?: string[];
  /** Written first, by their paths within the home folder, which is also the working folder. */
  files?: Record<string, string | Uint8Array>;
  /** False leaves out the flag `--midi FIFO`. */
  midi?: boolean;
  /** False does not wait for Sideband to play into JACK's first output. */
  audio?: boolean;
}

export interface Start extends Launch {
  view?: View;
}

/** The real program, with a home folder of its own, and the page that shows it. */
export class Synth {
  readonly home = mkdtempSync(join(tmpdir(), "sideband-page-"));
  /** A FIFO that carries what midi sends. */
  readonly midiPath = this.path("keyboard");
  /** The link that the program printed, with its secret. */
  url = "";
  /** The host and port of each run so far. */
  readonly hosts = new Set<string>();
  private readonly runs: Service[] = [];
  private readonly fifo: number;
  private readonly surroundings: Surroundings;
  private lastStart: Start = {};

  constructor(
    private readonly jack: Jack,
    private readonly page: Page,
  ) {
    if (!existsSync(binary)) throw new Error(`There is no ${binary}. Run make build, or give its path in SIDEBAND.`);
    this.surroundings = { cwd: this.home, env: { ...jack.env, HOME: this.home, XDG_RUNTIME_DIR: this.home } };
    execFileSync("mkfifo", [this.midiPath]);
    this.fifo = openSync(this.midiPath, "r+"); // to open it for writing alone would wait for a reader
  }

  /** Starts `sideband edit`, and opens the page. */
  async start(start: Start = {}): Promise<void> {
    this.lastStart = start;
    await this.launch(start);
    await this.open(this.page, start.view);
  }

  /** Starts `sideband edit`, and opens no page. */
  async launch({ sound, flags = [], files = {}, midi = true, audio = true }: Launch = {}): Promise<void> {
    await this.stop();
    for (const [name, content] of Object.entries(files)) this.write(name, content);
    const args = ["edit", ...(sound ? [sound] : []), "--no-open", ...(midi ? ["--midi", this.midiPath] : []), ...flags];
    const program = new Service(binary, args, this.surroundings);
    this.runs.push(program);
    this.url = await program.waitFor("the editor's link", () => /Editor: (\S+)\s/.exec(program.output)?.[1]);
    this.hosts.add(new URL(this.url).host);
    if (audio) await this.jack.portInto(1);
  }

  /** Stops the program and starts it as before, but for the changes. The files stay as they now are. */
  restart(changes: Start = {}): Promise<void> {
    return this.start({ ...this.lastStart, files: {}, ...changes });
  }

  /** Follows the link in a page, and returns once the server has spoken to it. */
  async open(page: Page, view?: View): Promise<void> {
    await page.goto("about:blank"); // or the page that is there could be the one that connects
    const spoken = new Promise((done) => page.on("websocket", (socket) => socket.once("framereceived", done)));
    await page.goto(view ? `${this.url}#${view}` : this.url);
    await spoken;
  }

  /** Opens one more page. */
  async newPage(view?: View): Promise<Page> {
    const page = await this.page.context().newPage();
    await this.open(page, view);
    return page;
  }

  /** The latest run of the program: its output, its end, and signals to it. */
  get program(): Service {
    const program = this.runs.at(-1);
    if (!program) throw new Error("Sideband has not been started.");
    return program;
  }

  async stop(): Promise<void> {
    await this.runs.at(-1)?.stop();
  }

  midi(...bytes: number[]): void {
    writeSync(this.fifo, Uint8Array.from(bytes));
  }

  noteOn(key: number, velocity = 100): void {
    this.midi(0x90, key, velocity);
  }

  noteOff(key: number): void {
    this.midi(0x80, key, 0);
  }

  controller(number: number, value: number): void {
    this.midi(0xb0, number, value);
  }

  /** Records what is played during the next whole seconds. */
  record(seconds = 1, outputs = [1, 2]): Promise<Sound> {
    return this.jack.record(this.path(".recording.wav"), seconds, outputs);
  }

  /** Runs another of Sideband's commands in the same home. It returns the standard output, or fails with the errors. */
  async run(...args: string[]): Promise<string> {
    const { ok, stdout, stderr } = await run(binary, args, this.surroundings);
    if (!ok) throw new Error(`sideband ${args.join(" ")} failed:\n${stderr}`);
    return stdout;
  }

  /** Returns what `sideband render` makes of the arguments. */
  async render(...args: string[]): Promise<Sound> {
    const path = this.path(".rendered.wav");
    rmSync(path, { force: true });
    await this.run("render", ...args, "-o", path);
    return Sound.read(path);
  }

  /** Returns the full path of a file within the home folder. */
  path(name: string): string {
    return resolve(this.home, name);
  }

  exists(name: string): boolean {
    return existsSync(this.path(name));
  }

  read(name: string): string {
    return readFileSync(this.path(name), "utf8");
  }

  write(name: string, content: string | Uint8Array): void {
    mkdirSync(dirname(this.path(name)), { recursive: true });
    writeFileSync(this.path(name), content);
  }

  /** Stops the program and removes its home. It returns all that the program printed. */
  async remove(): Promise<string> {
    try {
      await this.stop();
    } finally {
      closeSync(this.fifo);
      rmSync(this.home, { recursive: true, force: true });
    }
    return this.runs.map((program) => program.output).join("");
  }
}
