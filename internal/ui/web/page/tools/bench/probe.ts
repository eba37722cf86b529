import { execFileSync } from "node:child_process";
import { join } from "node:path";
import type { Jack } from "../../tests/rig/jack";
import { Service } from "../../tests/rig/process";
import type { Synth } from "../../tests/rig/synth";

/** Times in milliseconds on CLOCK_MONOTONIC, which Node, Chromium and the probe all read. */
export interface Timing {
  causedAt: number;
  heardAt: number;
}

/** Listens to the real output, through probe.c. */
export class Probe {
  private constructor(private readonly service: Service) {}

  /** Listens for as long as some work takes. */
  static async during<T>(jack: Jack, synth: Synth, work: (probe: Probe) => Promise<T>): Promise<T> {
    const program = synth.path("probe");
    execFileSync(process.env.CC ?? "cc", ["-O2", "-o", program, join(import.meta.dirname, "probe.c"), "-ljack", "-lm"]);
    const service = new Service(program, [await jack.portInto(1)], { env: jack.env });
    try {
      await service.waitFor("the probe to connect", () => service.output.includes("ready"));
      return await work(new Probe(service));
    } finally {
      await service.stop();
    }
  }

  get xruns(): number {
    return this.service.output.match(/^xrun$/gm)?.length ?? 0;
  }

  /** Waits for silence, does something that ends it, and waits for the sound. */
  async timeToSound(cause: () => unknown): Promise<Timing> {
    await this.service.waitFor("silence", () => this.latest() === "quiet");
    const heardBefore = this.service.output.length;
    const causedAt = Number(process.hrtime.bigint()) / 1e6;
    await cause();
    const onset = await this.service.waitFor("the sound", () => /^onset (\d+)\n/m.exec(this.service.output.slice(heardBefore))?.[1]);
    const heardAt = Number(onset) / 1e6;
    if (heardAt < causedAt) throw new Error("The sound came before its cause.");
    return { causedAt, heardAt };
  }

  private latest(): string | undefined {
    return this.service.output.match(/^(quiet|onset)/gm)?.at(-1);
  }
}
