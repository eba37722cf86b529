import { createServer, type Server } from "node:net";
import { run, Service, waitFor } from "./process";
import { Sound } from "./sound";

export const sampleRate = 48_000;
const mostServers = 8; // JACK's limit for one machine

/** A real JACK server with no sound card. */
export class Jack {
  /** The variables that lead a client to this server and no other. */
  readonly env: NodeJS.ProcessEnv;
  private service: Service | undefined;

  private constructor(
    private readonly name: string,
    private readonly claim: Server,
    readonly periodFrames: number,
  ) {
    this.env = { PATH: process.env.PATH, JACK_DEFAULT_SERVER: name, JACK_NO_AUDIO_RESERVATION: "1", JACK_NO_START_SERVER: "1" };
  }

  /** Takes the first free name. Names are used again, since JACK frees a crashed server's place only by name. */
  static reserve(periodFrames: number): Promise<Jack> {
    return waitFor("a free name for a JACK server", async () => {
      for (let i = 1; i <= mostServers; i++) {
        const name = `sideband-page-${process.getuid?.() ?? 0}-${i}`;
        const claim = await lock(name);
        if (claim) return new Jack(name, claim, periodFrames);
      }
      return undefined;
    });
  }

  /** Returns once the server takes clients. It may follow stop. */
  async start(): Promise<void> {
    const args = ["-n", this.name, "-d", "dummy", "-r", `${sampleRate}`, "-p", `${this.periodFrames}`, "-P", "4"];
    await waitFor("a place among the machine's JACK servers", async () => {
      if (!this.service?.running) this.service = new Service("jackd", args, { env: this.env });
      return (await this.ports()).includes("system:playback_1");
    }).catch((error: Error) => {
      throw new Error(`${error.message}\n${this.service?.output}`);
    });
  }

  async stop(): Promise<void> {
    await this.service?.stop();
  }

  /** Stops the server and gives up its name. */
  async release(): Promise<void> {
    await this.stop();
    this.claim.close();
  }

  /** Waits for a client to play into an output, counted from 1, and returns the client's port. */
  portInto(output: number): Promise<string> {
    const playback = `system:playback_${output}`;
    return waitFor(`a connection to ${playback}`, async () => (await this.ports("-c", playback)).split(`${playback}\n`)[1]?.trim().split("\n")[0]);
  }

  /** Records the next whole seconds of some outputs into a file. */
  async record(path: string, seconds: number, outputs: number[]): Promise<Sound> {
    // Clients of one name that connect at once collide, even on different servers, so this may take another try.
    await waitFor("jack_rec to record", async () => {
      const ports = [];
      for (const output of outputs) ports.push(await this.portInto(output));
      return (await run("jack_rec", ["-f", path, "-d", `${seconds}`, "-b", "32", "-B", "1048576", ...ports], { env: this.env })).ok;
    });
    return Sound.read(path);
  }

  private async ports(...args: string[]): Promise<string> {
    return (await run("jack_lsp", args, { env: this.env })).stdout;
  }
}

/** Holds a name in Linux's abstract socket namespace, which the kernel frees however this process ends. */
function lock(name: string): Promise<Server | undefined> {
  return new Promise((resolve) => {
    const server = createServer().unref();
    server.on("error", () => resolve(undefined)).listen(`\0${name}`, () => resolve(server));
  });
}
