import { area, line } from "d3-shape";
import { frame, type Scale } from "../frame";
import { DEFAULT_WIDTH } from "../options";
import { type Box, COLOURS, element, heading, type LegendEntry, PAGE_TOP, page, text } from "../svg";
import { type Captions, headline, splitTitles } from "../titles";
import { annotationLegend, errorBars, notes, shading, statisticMarks } from "./annotations";
import type { Given } from "./given";
import { type Outline, outline } from "./outline";
import type { Picture, Point } from "./picture";

/** More marks than this would hide the curve, and are thinned. */
const MAX_MARKS = 60;

/** More bars than this are too narrow for an outline each. */
const MAX_BARS = 120;

/** A survival curve or a histogram is its own points, so a thinned choice of them would only mislead. */
const hasMarks = ({ kind, x }: Given): boolean => (kind !== "survival" && kind !== "bins") || x.length <= MAX_MARKS / 2;

const givenMark = (cx: number, cy: number): string =>
  element("circle", { cx, cy, r: 3.4, fill: "#ffffff", stroke: COLOURS.ink, "stroke-width": 1.2 });
const askedMark = (cx: number, cy: number): string => element("circle", { cx, cy, r: 2.6, fill: COLOURS.asked });
const rugMark = (x: number, y: number): string =>
  element("line", { x1: x, x2: x, y1: y, y2: y - 7, stroke: COLOURS.ink, "stroke-opacity": 0.5 });
const stem = (x: number, y1: number, y2: number): string =>
  element("line", { x1: x, x2: x, y1, y2, stroke: COLOURS.curve, "stroke-width": 2 }) +
  element("circle", { cx: x, cy: y2, r: 3, fill: COLOURS.curve });
const guide = (x: number, y1: number, y2: number): string =>
  element("line", { x1: x, x2: x, y1, y2, stroke: COLOURS.asked, "stroke-dasharray": "2 3", "stroke-opacity": 0.8 });

/** The positions of at most `most` evenly picked values that lie in the domain. */
function thinned(x: ArrayLike<number>, [lo, hi]: readonly [number, number], most: number): number[] {
  const stride = Math.ceil(x.length / (20 * most));
  const visible = Array.from({ length: Math.ceil(x.length / stride) || 0 }, (_, i) => i * stride).filter(
    (i) => x[i] >= lo && x[i] <= hi,
  );
  return visible.filter((_, k) => k % Math.ceil(visible.length / most) === 0);
}

const visibleAnswers = ({ asked }: Picture, { domain }: Outline): Point[] =>
  thinned(
    asked.map(([x]) => x),
    domain,
    MAX_MARKS,
  ).map((i) => asked[i]);

function curve(points: readonly Point[], x: Scale, y: (height: number) => number): string {
  const d =
    line<Point>(
      ([at]) => x(at),
      ([, height]) => y(height),
    ).digits(1)(points) ?? "";
  return element("path", { d, fill: "none", stroke: COLOURS.curve, "stroke-width": 1.8, "stroke-linejoin": "round" });
}

const percent = (share: number): string => `${Number((100 * share).toPrecision(2))}%`;

function cdfPanel(box: Box, picture: Picture, shape: Outline, valueName: string): string {
  const { given } = picture;
  const falling = given?.kind === "survival";
  const { x, y, markup } = frame(
    box,
    { domain: shape.domain, title: valueName },
    { domain: [0, 1], title: falling ? "Survival probability" : "Cumulative probability" },
  );
  const levelAt = (p: number): number => y(falling ? 1 - p : p);
  const levels = given?.p;
  const answers = visibleAnswers(picture, shape);
  const hidden = picture.asked.filter(([at]) => at < shape.domain[0] || at > shape.domain[1]).length;
  const remarks = [
    shape.beyond > 0 && `${percent(shape.beyond)} past the table's end`,
    hidden > 0 && `${hidden} off the scale`,
  ].filter((remark) => remark !== false);
  return [
    markup,
    shading(picture, x, y),
    ...answers.map(([at, p]) => guide(x(at), y(0), levelAt(p))),
    curve(shape.cdf, x, levelAt),
    ...(given && levels && hasMarks(given)
      ? thinned(given.x, shape.domain, MAX_MARKS).map((i) => givenMark(x(given.x[i]), levelAt(levels[i])))
      : []),
    errorBars(picture, x, levelAt),
    ...answers.map(([at, p]) => askedMark(x(at), levelAt(p))),
    notes(picture, remarks, x, y, falling),
  ].join("");
}

/** The closed bins of a histogram as bars, which sets them apart from the modelled shape of an open one. */
function bars({ given, distribution, shaded }: Picture, x: Scale, y: Scale): string {
  if (given?.kind !== "bins" || given.x.length > MAX_BARS) return "";
  const edges = Array.from(given.x);
  const style = {
    fill: COLOURS.curve,
    "fill-opacity": shaded?.length ? 0 : 0.2,
    stroke: COLOURS.curve,
    "stroke-width": 0.6,
  };
  return edges
    .slice(1)
    .map((edge, i) => {
      const [left, right, top] = [x(edges[i]), x(edge), y(distribution.pdf((edges[i] + edge) / 2))];
      return right > left
        ? element("rect", { x: left, y: top, width: right - left, height: y(0) - top, ...style })
        : "";
    })
    .join("");
}

/** The height of the density axis: that of the peak, unless the peak may be a pole that would flatten the rest. */
function topOf(points: readonly Point[], bounded: boolean): number {
  const heights = points
    .map(([, height]) => height)
    .filter((height) => height > 0 && height < Infinity)
    .sort((a, b) => b - a);
  return 1.08 * Math.min(heights[0] ?? 1, bounded ? Infinity : 2.5 * (heights[Math.floor(heights.length / 6)] ?? 1));
}

function densityPanel(box: Box, picture: Picture, shape: Outline, valueName: string): string {
  const { density, masses, domain } = shape;
  const { given, distribution } = picture;
  const discrete = density.length === 0;
  const largest = Math.max(1e-6, ...masses.map(([, mass]) => mass));
  const top = discrete ? 1.08 * largest : topOf(density, given?.kind === "bins" || given?.kind === "survival");
  const { x, y, markup } = frame(
    box,
    { domain, title: valueName },
    { domain: [0, top], title: discrete ? "Probability" : "Density" },
  );
  const fill =
    area<Point>(
      ([at]) => x(at),
      y(0),
      ([, height]) => y(height),
    ).digits(1)(density) ?? "";
  // Beside a density, masses have no axis of their own: the largest few carry their probability instead.
  const heightOf = (mass: number): number => (discrete ? mass : (0.85 * top * mass) / Math.max(largest, 0.25));
  const labelled = discrete
    ? []
    : masses
        .filter(([, mass]) => mass >= 0.005)
        .sort((a, b) => b[1] - a[1])
        .slice(0, 3);
  const densityAt = (at: number): number => density.find(([position]) => position >= at)?.[1] ?? 0;
  const marks =
    given && !given.p ? thinned(given.x, domain, given.kind === "pdf" ? MAX_MARKS : 300).map((i) => given.x[i]) : [];
  return [
    markup,
    discrete ? "" : element("path", { d: fill, fill: COLOURS.curve, "fill-opacity": 0.12 }),
    shading(picture, x, y, density),
    bars(picture, x, y),
    discrete ? "" : curve(density, x, y),
    ...masses.map(([at, mass]) => stem(x(at), y(0), y(heightOf(mass)))),
    ...labelled.map(([at, mass]) =>
      text(x(at) + 6, y(heightOf(mass)) - 3, percent(mass), {
        fill: COLOURS.curve,
        "font-size": 11,
      }),
    ),
    ...marks.map((at) => (given?.kind === "pdf" ? givenMark(x(at), y(distribution.pdf(at))) : rugMark(x(at), y(0)))),
    ...visibleAnswers(picture, shape).map(([at]) => guide(x(at), y(0), y(densityAt(at))) + askedMark(x(at), y(0))),
    statisticMarks(picture, x, y),
  ].join("");
}

function legendOf(pictures: readonly Picture[], shapes: readonly Outline[]): LegendEntry[] {
  const given = pictures.find((picture) => picture.given && hasMarks(picture.given))?.given;
  const entries: (LegendEntry | false | undefined)[] = [
    given && (given.kind === "sample" ? [rugMark(0, 4), "observations"] : [givenMark(0, 0), "given"]),
    pictures.some(({ asked }) => asked.length > 0) && [askedMark(0, 0), "asked"],
    shapes.some(({ masses }) => masses.length > 0) && [stem(0, 6, -4), "point mass"],
  ];
  return [...entries.filter((entry) => !!entry), ...annotationLegend(pictures)];
}

/** The cdf and the density of each picture: side by side for one, else as small multiples that fit `width`. `total` counts those left out too. */
export function drawPictures(
  pictures: readonly Picture[],
  captions: Captions,
  width: number = DEFAULT_WIDTH,
  total: number = pictures.length,
): string {
  const { shared, own } = splitTitles(
    captions.labelNames,
    pictures.map(({ labels }) => labels),
  );
  const shapes = pictures.map((picture) => outline(picture));
  const beside = pictures.length === 1 && width >= 600;
  const columns = Math.max(1, Math.min(pictures.length === 4 ? 2 : pictures.length, Math.floor(width / 300)));
  const [cell, height, above] = [width / columns, beside ? 320 : 200, pictures.length > 1 ? 22 : 0];
  const rowHeight = above + (beside ? height : 2 * height + 8);
  const panels = pictures.map((picture, i) => {
    const box = {
      x: (i % columns) * cell,
      y: PAGE_TOP + Math.floor(i / columns) * rowHeight,
      width: cell,
      height: rowHeight,
    };
    const first = { x: box.x, y: box.y + above, width: beside ? cell / 2 : cell, height };
    const second = beside ? { ...first, x: cell / 2 } : { ...first, y: first.y + height };
    return (
      (above ? heading(box, own[i]) : "") +
      cdfPanel(first, picture, shapes[i], captions.valueName) +
      densityPanel(second, picture, shapes[i], captions.valueName)
    );
  });
  const bottom = PAGE_TOP + Math.ceil(pictures.length / columns) * rowHeight;
  return page(
    width,
    bottom,
    headline(captions.title, shared, pictures.length, total),
    legendOf(pictures, shapes),
    panels.join("\n"),
  );
}
