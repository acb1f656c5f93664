// Sums of power over the lanes of a batch, kept in double precision.
import { PART } from "./points";
import { add, DOUBLE, firstLanes, VECTOR } from "./vector";

// @inline
function accumulate(at: usize, values: v128): void {
  v128.store(at, f64x2.add(v128.load(at), values));
}

/** Two neighbouring bins, side by side, with the upper two lanes of each added to the lower two. */
// @inline
function foldSingles(at: usize, mask: v128): v128 {
  const first = v128.and(v128.load(at), mask);
  const second = v128.and(v128.load(at, PART), mask);
  return add(v128.shuffle<f32>(first, second, 0, 4, 1, 5), v128.shuffle<f32>(first, second, 2, 6, 3, 7));
}

/** One bin, with its upper two lanes added to the lower two. */
// @inline
function foldDoubles(at: usize, lowerMask: v128, upperMask: v128): v128 {
  return add(v128.and(v128.load(at), lowerMask), v128.and(v128.load(at, VECTOR), upperMask));
}

/** Adds the first `count` lanes of every bin to `sums`. */
export function addPower(power: usize, sums: usize, size: usize, count: i32): void {
  const mask = firstLanes(count);
  const upperMask = firstLanes(count - 2);
  const end = power + size * PART;
  do {
    const first = DOUBLE ? foldDoubles(power, mask, upperMask) : foldSingles(power, mask);
    const second = DOUBLE ? foldDoubles(power + PART, mask, upperMask) : foldSingles(power + 2 * PART, mask);
    const total = add(v128.shuffle<f64>(first, second, 0, 2), v128.shuffle<f64>(first, second, 1, 3));
    if (DOUBLE) {
      accumulate(sums, total);
    } else {
      accumulate(sums, f64x2.promote_low_f32x4(total));
      accumulate(sums + VECTOR, f64x2.promote_low_f32x4(v128.shuffle<f64>(total, total, 1, 1)));
    }
    power += 4 * VECTOR;
    sums += DOUBLE ? VECTOR : 2 * VECTOR;
  } while (power < end);
}
