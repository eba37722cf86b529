import { execFile, spawn, type ChildProcess } from "node:child_process";
import { setTimeout as sleep } from "node:timers/promises";

const patienceMs = 60_000;

/** Where a program runs. */
export interface Surroundings {
  env: NodeJS.ProcessEnv;
  cwd?: string;
}

/** How a program ended. */
export interface Outcome {
  ok: boolean;
  stdout: string;
  stderr: string;
}

/** Runs a program to its end. */
export function run(program: string, args: string[], surroundings: Surroundings): Promise<Outcome> {
  return new Promise((resolve) => {
    execFile(program, args, { ...surroundings, maxBuffer: Infinity }, (error, stdout, stderr) => {
      resolve({ ok: !error, stdout, stderr: stderr || (error?.message ?? "") });
    });
  });
}

/** Asks again and again until there is an answer, and returns that. */
export async function waitFor<T>(what: string, ask: () => T | undefined | Promise<T | undefined>): Promise<T> {
  for (const deadline = Date.now() + patienceMs; Date.now() < deadline; await sleep(20)) {
    const answer = await ask();
    if (answer) return answer;
  }
  throw new Error(`Gave up waiting for ${what}.`);
}

/** A program that runs until it is stopped, or until the tests die. */
export class Service {
  /** All that it has printed. */
  output = "";
  /** Gives its exit status, which is null if a signal ended it. */
  readonly ended: Promise<number | null>;
  private readonly child: ChildProcess;

  constructor(
    private readonly program: string,
    args: string[],
    surroundings: Surroundings,
  ) {
    this.child = spawn("setpriv", ["--pdeathsig", "TERM", program, ...args], { ...surroundings, stdio: ["ignore", "pipe", "pipe"] });
    for (const stream of [this.child.stdout, this.child.stderr]) {
      stream?.setEncoding("utf8").on("data", (text: string) => (this.output += text));
    }
    this.ended = new Promise((resolve, reject) => this.child.on("exit", resolve).on("error", reject));
  }

  get running(): boolean {
    return this.child.exitCode === null && this.child.signalCode === null;
  }

  /** Waits as waitFor does, but fails at once if the program ends. */
  waitFor<T>(what: string, ask: () => T | undefined | Promise<T | undefined>): Promise<T> {
    return waitFor(what, () => {
      if (!this.running) throw new Error(`${this.program} ended while the test waited for ${what}:\n${this.output}`);
      return ask();
    });
  }

  signal(signal: NodeJS.Signals): void {
    this.child.kill(signal);
  }

  /** Asks it to end, and fails if it has to be killed. */
  async stop(): Promise<void> {
    if (!this.running) return;
    this.signal("SIGCONT"); // a test may have frozen it
    this.signal("SIGTERM");
    const killer = setTimeout(() => this.signal("SIGKILL"), patienceMs);
    await this.ended;
    clearTimeout(killer);
    if (this.child.signalCode === "SIGKILL") throw new Error(`${this.program} ignored SIGTERM:\n${this.output}`);
  }
}
