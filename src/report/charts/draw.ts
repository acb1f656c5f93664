import * as Plot from "@observablehq/plot";
import { DOMParser } from "linkedom";
import { type Content, legible, type Markup, markup, splitSubscripts } from "../html/markup.ts";
import { type Chart, FONT, FRAME, rounded, widthOf } from "./chart.ts";
import { strokeOf, symbolOf } from "./marks.ts";
import { COLOURS, type Series } from "./series.ts";

const SVG = "http://www.w3.org/2000/svg";
const LINE_HEIGHT = 19;
const PADDING = 14;

/** A piece of a chart. The pieces are stacked. */
interface Band {
  readonly height: number;
  readonly content: Content;
}

/** Sets the subscripts of symbols such as H_m low, in a text that has no parts of its own. */
function lowerSubscripts(text: Element): void {
  const pieces = splitSubscripts(text.textContent!);
  if (pieces.length === 1 || text.childElementCount > 0) return;
  text.textContent = "";
  for (const [index, piece] of pieces.entries()) {
    const span = text.appendChild(text.ownerDocument.createElementNS(SVG, "tspan"));
    span.textContent = piece;
    if (index > 0) span.setAttribute("dy", index % 2 === 1 ? "3" : "-3");
    if (index % 2 === 1) span.setAttribute("font-size", "10");
  }
}

const GEOMETRY = /^(d|transform|c?[xy][12]?|r|width|height)$/;

/** What Plot drew, without its style sheet, and with coordinates no finer than can be seen. */
function bandOf(svg: Element): Band {
  svg.querySelector("style")?.remove();
  for (const label of svg.querySelectorAll('[aria-label$="axis label"] text, .symbols text'))
    lowerSubscripts(label);
  for (const element of svg.querySelectorAll("*")) {
    for (const { name, value } of [...element.attributes].filter(({ name }) => GEOMETRY.test(name))) {
      element.setAttribute(
        name,
        value.replace(/\d+\.\d{3,}(e-\d+)?/g, (number) => `${Number(Number(number).toFixed(2))}`),
      );
    }
  }
  const source = [...svg.children].join("");
  return {
    height: Number(svg.getAttribute("height")),
    content: markup`<g text-anchor="middle">${{ source }}</g>`,
  };
}

/** An XML document, so that text is escaped in attributes too. */
function blankDocument(): Document {
  return new DOMParser().parseFromString(`<svg xmlns="${SVG}"/>`, "image/svg+xml") as unknown as Document;
}

function swatch(series: Series, x: number, y: number): Plot.Markish {
  const across = [x, x + 18].map((end) => [end, y]);
  const unnamed = { ariaDescription: undefined };
  if (series.shape === "line") return Plot.line(across, { ...strokeOf(series), ...unnamed });
  if (series.shape === "area")
    return Plot.line(across, { stroke: series.colour, strokeWidth: 11, strokeLinecap: "butt" });
  return Plot.dot([[x + 11, y]], { ...symbolOf(series), ...unnamed });
}

/** Plot's own swatches are HTML, which a lone SVG cannot hold. */
function legendBand(legend: readonly Series[]): Band {
  let [x, y] = [1, LINE_HEIGHT / 2];
  const marks = legend.map((series) => {
    const width = 23 + widthOf(series.label);
    if (x > 1 && x + width > FRAME.width) [x, y] = [1, y + LINE_HEIGHT];
    const left = x;
    x += width + 12;
    const label = { text: [legible(series.label)], textAnchor: "start", className: "symbols" } as const;
    return [swatch(series, left, y), Plot.text([[left + 23, y]], label)];
  });
  const [size, unscaled] = [
    { width: FRAME.width, height: y + LINE_HEIGHT / 2 + 2 },
    { type: "identity", axis: null } as const,
  ];
  return bandOf(
    Plot.plot({ document: blankDocument(), ...size, margin: 0, x: unscaled, y: unscaled, marks }),
  );
}

function chartBands({ legend, plot }: Chart): Band[] {
  const document = blankDocument();
  const axis = { grid: true, nice: true, labelArrow: "none", tickSize: 4 } as const;
  const numbers = (scale?: Plot.ScaleOptions): Plot.ScaleOptions =>
    (scale?.type ?? "linear") === "linear" ? { tickFormat: (value) => rounded(value) } : {};
  const drawn = Plot.plot({
    document,
    ...FRAME,
    ...plot,
    x: { ...axis, ...numbers(plot.x), labelAnchor: "center", tickSpacing: 65, ...plot.x },
    y: { ...axis, ...numbers(plot.y), labelAnchor: "top", tickSpacing: 45, ...plot.y },
  });
  const ramp = {
    document,
    width: FRAME.width,
    height: 50,
    marginTop: 20,
    marginLeft: FRAME.marginLeft,
    marginRight: FRAME.marginRight,
  };
  return [
    ...(legend.length > 0 ? [legendBand(legend)] : []),
    bandOf(drawn),
    ...(plot.color
      ? [bandOf(drawn.legend("color", { ...ramp, tickFormat: (value) => rounded(value) })!)]
      : []),
  ];
}

function headingBand(title: string, subject: string): Band {
  const fitted = (text: string, scale: number): Plot.TextOptions => ({
    text: [legible(text)],
    frameAnchor: "top-left",
    textOverflow: "ellipsis",
    lineWidth: (0.94 * FRAME.width) / (scale * FONT.size),
  });
  const marks = [
    Plot.text([0], { ...fitted(title, 1.2), fontSize: 15, fontWeight: "bold", className: "symbols" }),
    Plot.text([0], { ...fitted(subject, 1), dy: 20, fill: COLOURS.grey }),
  ];
  return bandOf(Plot.plot({ document: blankDocument(), width: FRAME.width, height: 42, margin: 0, marks }));
}

function stacked(title: string, bands: readonly Band[], padding: number): Markup {
  let top = padding;
  const groups = bands.map(({ height, content }) => {
    top += height;
    return markup`<g transform="translate(${padding},${top - height})">${content}</g>`;
  });
  const [width, height] = [FRAME.width + 2 * padding, top + padding];
  return markup`<svg xmlns="${SVG}" role="img" aria-label="${title}" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="${FONT.family}" font-size="${FONT.size}" color="${COLOURS.ink}" fill="currentColor"><rect width="${width}" height="${height}" rx="${padding / 2}" fill="${COLOURS.paper}"/>${groups}</svg>`;
}

export interface Drawing extends Chart {
  /** For a page, which gives it a heading. */
  readonly inline: Markup;
  /** An SVG file: with its title and subject, and on a white card, so that it reads on a dark page too. */
  readonly file: string;
}

export function draw(chart: Chart, subject: string): Drawing {
  const bands = chartBands(chart);
  const file = stacked(chart.title, [headingBand(chart.title, subject), ...bands], PADDING);
  return { ...chart, inline: stacked(chart.title, bands, 0), file: `${file.source}\n` };
}
