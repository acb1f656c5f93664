import type { Backend } from "./backend.ts";
import { ReferenceFrames } from "./reference/frames.ts";
import { ReferencePassband } from "./reference/passband.ts";

/** The core on fft.js. It always works in double precision. */
export const referenceBackend: Backend = {
  name: "fft.js",
  frames: (size) => new ReferenceFrames(size),
  passband: (plan) => new ReferencePassband(plan),
};

/** The fastest core that this machine can run. */
export function defaultBackend(): Backend {
  return referenceBackend;
}
