import { afterEach, expect, test, vi } from "vitest";
import { simdBackend } from "../../src/dsp/backends.ts";

/** The choice is made once, so each test loads the module afresh. */
async function chosenName(): Promise<string> {
  vi.resetModules();
  const { defaultBackend } = await import("../../src/dsp/backends.ts");
  const batch = defaultBackend().frames(16, "f32");
  batch.data.fill(1);
  batch.forward();
  expect(batch.data[0]).toBe(16);
  return defaultBackend().name;
}

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllGlobals();
  vi.resetModules();
});

test("SIMD is chosen where the engine has it", async () => {
  expect(await chosenName()).toBe("simd");
});

test("fft.js is chosen where WebAssembly rejects SIMD", async () => {
  vi.spyOn(WebAssembly, "validate").mockReturnValue(false);
  expect(await chosenName()).toBe("fft.js");
});

test("fft.js is chosen where there is no WebAssembly", async () => {
  vi.stubGlobal("WebAssembly", undefined);
  expect(await chosenName()).toBe("fft.js");
});

test("a batch keeps its view and its values while others are made and used", () => {
  const batch = simdBackend.frames(64, "f32");
  const { data } = batch;
  data.fill(7);
  for (const size of [64, 65536]) simdBackend.frames(size, "f32").forward();
  expect(batch.data).toBe(data);
  expect(data).toEqual(new Float32Array(8 * 64).fill(7));
});
