type Curve = (x: number) => number;

const POINTS = 10;

const ANGLES = Array.from({ length: POINTS }, (_, index) => (Math.PI * (index + 0.5)) / POINTS);

/** For each order, the weights of the values in its coefficient. */
const WEIGHTS = ANGLES.map((_, order) => ANGLES.map((angle) => (2 / POINTS) * Math.cos(order * angle)));

/** A stretch is halved this often at most, which bounds the work that a step in the function makes. */
const MOST_HALVINGS = 10;

/** The polynomial through a smooth function's values at Chebyshev points between two bounds. */
function chebyshevFit(smooth: Curve, from: number, to: number): Curve {
  const [middle, half] = [(from + to) / 2, (to - from) / 2];
  const values = ANGLES.map((angle) => smooth(middle + half * Math.cos(angle)));
  const coefficients = WEIGHTS.map((row) =>
    row.reduce((sum, weight, index) => sum + weight * values[index]!, 0),
  );
  return (x) => {
    const twice = (2 * (x - middle)) / half;
    let current = 0;
    let previous = 0;
    for (let order = POINTS - 1; order > 0; order--) {
      const next = twice * current - previous + coefficients[order]!;
      previous = current;
      current = next;
    }
    return (twice / 2) * current - previous + coefficients[0]! / 2;
  };
}

/**
 * A cheap stand-in for a costly function between two bounds. It is one polynomial, or as many as it takes
 * to meet the function within `tolerance` at the ends and the middle of each, where none was fitted.
 */
export function piecewiseFit(
  costly: Curve,
  [from, to]: readonly [number, number],
  tolerance: number,
  halvings = MOST_HALVINGS,
): Curve {
  const middle = (from + to) / 2;
  const whole = chebyshevFit(costly, from, to);
  const misses = (x: number): boolean => Math.abs(whole(x) - costly(x)) > tolerance;
  if (halvings === 0 || ![from, middle, to].some(misses)) return whole;
  const lower = piecewiseFit(costly, [from, middle], tolerance, halvings - 1);
  const upper = piecewiseFit(costly, [middle, to], tolerance, halvings - 1);
  return (x) => (x < middle ? lower(x) : upper(x));
}
