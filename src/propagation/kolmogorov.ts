// How the variance of a phase with the structure function 2 r^(5/3) is shared among the waves of a screen.

/** The spectrum is this times κ^(−11/3): 1/(2π ∫ (1 − J₀(x)) x^(−8/3) dx). */
const STRENGTH = 1 / (2 * Math.PI * 1.11833);

/** Each level splits the cell around κ = 0 into nine, and keeps the outer eight. */
const SUBHARMONIC_LEVELS = 2;

/** Up to this many cells from κ = 0 the spectrum is too steep to be taken at a cell's centre. */
const STEEP_CELLS = 6;

function spectrum(across: number, along: number): number {
  return STRENGTH * (across * across + along * along) ** (-11 / 6);
}

/** The variance that gives one wave, at a square cell's centre, the mean square tilt of the whole cell. */
function tiltKeepingVariance(across: number, along: number, width: number): number {
  const parts = 12;
  let tilt = 0;
  for (let part = 0; part < parts * parts; part++) {
    const x = across + width * (((part % parts) + 0.5) / parts - 0.5);
    const y = along + width * ((Math.floor(part / parts) + 0.5) / parts - 0.5);
    tilt += (x * x + y * y) * spectrum(x, y);
  }
  return (tilt * (width / parts) ** 2) / (across ** 2 + along ** 2);
}

/** The spectrum of the eddies too small for a grid, which its samples see at a lower wavenumber. */
function foldedSpectrum(across: number, along: number, sampling: number): number {
  const farther = (6 * Math.PI * STRENGTH * ((3 * sampling) / Math.sqrt(Math.PI)) ** (-5 / 3)) / 5;
  let sum = farther / sampling ** 2;
  for (let image = 0; image < 9; image++) {
    const [x, y] = [(image % 3) - 1, Math.floor(image / 3) - 1];
    if (x !== 0 || y !== 0) sum += spectrum(across + x * sampling, along + y * sampling);
  }
  return sum;
}

/** The variance of each wave of an FFT grid, row by row. */
export function gridVariances(points: number, side: number): Float64Array {
  const width = (2 * Math.PI) / side;
  const signed = (index: number): number => (index < points / 2 ? index : index - points);
  return Float64Array.from({ length: points * points }, (_, cell) => {
    if (cell === 0) return 0;
    const [column, row] = [signed(cell % points), signed(Math.floor(cell / points))];
    const [across, along] = [column * width, row * width];
    const steep = Math.max(Math.abs(column), Math.abs(row)) <= STEEP_CELLS;
    const own = steep ? tiltKeepingVariance(across, along, width) : spectrum(across, along) * width ** 2;
    return own + foldedSpectrum(across, along, points * width) * width ** 2;
  });
}

/** A wave longer than the grid: its wavenumbers, and the deviation of either part of its amplitude. */
export interface Eddy {
  readonly across: number;
  readonly along: number;
  readonly deviation: number;
}

/** The subharmonics of a grid. Each stands for its own cell and the opposite one. */
export function largeEddies(side: number): Eddy[] {
  return Array.from(
    { length: SUBHARMONIC_LEVELS },
    (_, level) => (2 * Math.PI) / side / 3 ** (level + 1),
  ).flatMap((width) =>
    [0, 1, 2, 3].map((cell) => {
      const [across, along] = cell === 3 ? [0, width] : [width, (cell - 1) * width];
      return { across, along, deviation: Math.sqrt(2 * tiltKeepingVariance(across, along, width)) };
    }),
  );
}

/**
 * The variance of the tilt along one axis from all eddies beyond the subharmonics, which are plane across
 * the screen: half of ∫ κ² · spectrum over the innermost cell.
 */
export function remainingTiltVariance(side: number): number {
  const halfWidth = Math.PI / side / 3 ** SUBHARMONIC_LEVELS;
  const angles = Array.from({ length: 32 }, (_, index) => ((index + 0.5) * Math.PI) / 128);
  const reach =
    angles.reduce((sum, angle) => sum + Math.cbrt(halfWidth / Math.cos(angle)), 0) / angles.length;
  return 3 * Math.PI * STRENGTH * reach;
}
