import { type Backend, type ComplexArray, LANES } from "../dsp/backend.ts";
import { complexArray, nextPowerOfTwo } from "../dsp/complex.ts";
import { batchSupply, transform } from "../dsp/transform.ts";
import { type Timing, totalTime } from "../scenario/timing.ts";
import { gateGains, sampleGate } from "./gate.ts";
import { type Engine, type EngineOptions, type Link, precisionFor } from "./link.ts";
import { envelopeScatterer } from "./scatterer.ts";
import { pulseEnvelope } from "./transmitter.ts";

const periodBatch = batchSupply();
const dwellBatch = batchSupply();

/**
 * Samples in one period: 24 across the shortest of pulse, gate and packet. Edges are weighted, so one
 * of the three that is far shorter than the others needs no more than 256 across the next.
 */
export function basebandCells({ period, pulse, gate }: Timing, packetDelay: number): number {
  const open = totalTime(gate);
  const feature = (length: number): number => (length >= period ? period : Math.min(length, period - length));
  const [shortest, next] = [feature(pulse), feature(open), packetDelay].sort((one, other) => one - other);
  return nextPowerOfTwo(Math.max(32, period / Math.max(shortest! / 24, next! / 256)));
}

/** What leaves the gate on the carrier line at each sample of a dwell, before noise. */
interface GatedDwell {
  /** √W. */
  readonly echo: ComplexArray;
  /** √W. */
  readonly leakage: number;
  /** The density of the thermal noise, W/Hz. */
  readonly noise: Float64Array;
}

/** For each slow-time sample: one period of the pulse, scattered by circular convolution and gated. */
function gatedDwell(link: Link, cells: number, backend: Backend): GatedDwell {
  const { size, duration } = link.dwell;
  const timeOf = (sample: number): number => (sample / size - 0.5) * duration;
  const scatter = envelopeScatterer(link, cells);
  const pulse = transform(backend, { re: pulseEnvelope(link.timing, cells), im: new Float64Array(cells) });
  const batch = periodBatch(backend, cells, "f64");
  batch.setMultiplier(pulse);

  const echo = complexArray(size);
  const noise = new Float64Array(size);
  const times: number[] = [];
  // One division by the cells completes the inverse transform, and the other takes the period's mean.
  const scale = link.amplitude / cells ** 2;
  let gate = sampleGate(link, 0, cells);
  let gains = gateGains(gate);
  for (let first = 0; first < size; first += LANES) {
    for (let lane = 0; lane < LANES; lane++) times[lane] = timeOf(first + lane);
    scatter(times, batch.data);
    batch.forward();
    batch.multiply();
    batch.inverse();
    let gated = batch.weightedSum(gate.echo);
    for (let lane = 0; lane < LANES; lane++) {
      if (link.timing.tracking) {
        gate = sampleGate(link, times[lane]!, cells);
        gains = gateGains(gate);
        gated = batch.weightedSum(gate.echo);
      }
      const turn = -2 * Math.PI * link.shot.soundFrequency * times[lane]!;
      const cosine = scale * Math.cos(turn);
      const sine = scale * Math.sin(turn);
      echo.re[first + lane] = gated[lane]! * cosine - gated[LANES + lane]! * sine;
      echo.im[first + lane] = gated[lane]! * sine + gated[LANES + lane]! * cosine;
      noise[first + lane] = link.noiseDensity * gains.noise;
    }
  }
  return { echo, leakage: link.leakage * gains.leakage, noise };
}

/** The engine of two time scales. It scatters one dwell, and trials reuse that echo with fresh noise. */
export function basebandEngine(link: Link, cells: number, { backend, precision }: EngineOptions): Engine {
  const { size, duration } = link.dwell;
  const { echo, leakage, noise } = gatedDwell(link, cells, backend);
  const sampleRate = size / duration;
  const unit = Math.sqrt(link.noiseDensity * sampleRate);
  // The leakage lies along the real axis, so its phase noise is all in the imaginary part.
  const phaseNoise = leakage ** 2 * link.phaseNoise;
  const deviation = (density: number): number => Math.sqrt(density * sampleRate) / unit;

  const strongest = echo.re.reduce((most, re, n) => Math.max(most, re ** 2 + echo.im[n]! ** 2), leakage ** 2);
  const floor = noise[size / 2]! + phaseNoise;
  const batch = dwellBatch(backend, size, precision ?? precisionFor(strongest, floor, link));
  batch.setSource({
    signal: { re: echo.re.map((re) => re / unit), im: echo.im.map((im) => im / unit) },
    offset: leakage / unit,
    deviation: {
      re: noise.map((thermal) => deviation(thermal / 2)),
      im: noise.map((thermal) => deviation(thermal / 2 + phaseNoise)),
    },
  });
  const gains = complexArray(LANES);
  return {
    batch,
    unit,
    receive: (stream, fadings) => {
      for (let lane = 0; lane < fadings.length; lane++) {
        gains.re[lane] = fadings[lane]![0];
        gains.im[lane] = fadings[lane]![1];
      }
      batch.draw(stream, gains);
    },
  };
}
