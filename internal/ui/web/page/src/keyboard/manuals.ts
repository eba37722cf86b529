import type { ManualName } from "../protocol";

export const manualLabels: Record<ManualName, string> = { upper: "Upper manual", lower: "Lower manual", pedals: "Pedals" };
