import { DOMParser } from "linkedom";

const numbersIn = (text) => (text.match(/-?[\d.]+(e-?\d+)?/g) ?? []).map(Number);

/** From pixels to values, by an axis's first and last tick labels. */
function scaleOf(plot, side, log) {
  const ticks = [...plot.querySelectorAll(`[aria-label="${side}-axis tick label"] text`)].map((tick) => ({
    pixel: numbersIn(tick.getAttribute("transform"))[side === "x" ? 0 : 1],
    value: (log ? Math.log : Number)(Number(tick.textContent.replaceAll("−", "-"))),
  }));
  const [first, last] = [ticks[0], ticks.at(-1)];
  return (pixel) =>
    (log ? Math.exp : Number)(
      first.value + ((pixel - first.pixel) * (last.value - first.value)) / (last.pixel - first.pixel),
    );
}

/** Reads a chart as a person would: it finds a series' marks, and takes their values from the axes. */
export function readChart(svg, { log = "" } = {}) {
  const root = new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
  const plot = root.querySelector('[aria-label="x-axis label"]').parentNode;
  const [x, y] = ["x", "y"].map((side) => scaleOf(plot, side, log.includes(side)));
  const marks = (series, tag) => [...plot.querySelectorAll(`[aria-description="${series}"] ${tag}`)];
  const texts = (label) =>
    [...plot.querySelectorAll(`[aria-label="${label}"] text`)].map((each) => each.textContent);
  const at = (element, ...names) => names.map((name) => Number(element.getAttribute(name)));
  return {
    root,
    x,
    y,
    marks,
    texts,
    dots: (series) => marks(series, "circle").map((dot) => [x(...at(dot, "cx")), y(...at(dot, "cy"))]),
    /** Symbols other than circles. */
    symbols: (series) =>
      marks(series, "path")
        .map((symbol) => numbersIn(symbol.getAttribute("transform")))
        .map(([across, down]) => [x(across), y(down)]),
    /** The corners of each line or area. */
    paths: (series) =>
      marks(series, "path").map((path) =>
        path
          .getAttribute("d")
          .split(/[ML]/)
          .slice(1)
          .map(numbersIn)
          .map(([across, down]) => [x(across), y(down)]),
      ),
    /** The ends of the error bars. */
    bars: () =>
      [
        ...plot.querySelectorAll('[aria-label="rule"]:not([aria-description]):not([stroke-opacity]) line'),
      ].map((bar) => ({
        x: at(bar, "x1", "x2").map(x),
        y: at(bar, "y1", "y2").map(y),
      })),
    cells: (series) =>
      marks(series, "rect").map((cell) => {
        const [left, top, width, height] = at(cell, "x", "y", "width", "height");
        return {
          x: [left, left + width].map(x),
          y: [top + height, top].map(y),
          fill: cell.getAttribute("fill"),
        };
      }),
  };
}

/** How light a colour such as #fde725 is. Viridis grows lighter with its value. */
export function lightness(colour) {
  const [red, green, blue] = colour.match(/\w\w/g).map((part) => Number.parseInt(part, 16));
  return 0.3 * red + 0.59 * green + 0.11 * blue;
}
