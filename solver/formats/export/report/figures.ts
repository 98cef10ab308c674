/** Plots as inline SVG. */
import type { CurvePlot, ImagePlot } from '../../../common/plot.ts';
import { significant } from '../../../common/significant.ts';
import { clamp } from '../../../numerics/statistics.ts';
import { finiteRange } from '../exported-map.ts';
import { markup, type Content, type Markup } from '../markup.ts';
import { encodePng } from '../png.ts';

type Range = [number, number];

const [LEFT, TOP, WIDTH, HEIGHT, RIGHT, BOTTOM] = [62, 10, 300, 220, 78, 42];
const LINE_COLOURS = ['#0b66b2', '#c2570c', '#1a7f4b', '#8a3ffc', '#57606a'];

export const figure = (value: number, digits = 4): string => String(significant(value, digits));

const shareOf = (value: number, [from, to]: Range): number => (value - from) / (to - from);

/** Round values within a range, about `wanted` of them. */
function ticksIn(range: Range, wanted: number): number[] {
  const [least, greatest] = range.toSorted((a, b) => a - b);
  const rough = (greatest - least) / wanted;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
  const first = Math.ceil(least / step - 1e-9);
  return Array.from(
    { length: clamp(Math.floor(greatest / step + 1e-9) - first + 1, 0, 12) },
    (_, at) => (first + at) * step,
  );
}

interface Frame {
  title: string;
  xLabel: string;
  yLabel: string;
  x: Range;
  /** From the bottom of the frame to its top. */
  y: Range;
  width: number;
  height: number;
  logarithmic?: boolean;
}

function framed(
  { title, xLabel, yLabel, x, y, width, height, logarithmic }: Frame,
  inside: Content,
  legend?: Content,
): Markup {
  const across = ticksIn(x, width / 45).map(
    (tick) =>
      markup`<text x="${figure(width * shareOf(tick, x))}" y="${height + 15}" text-anchor="middle">${figure(tick, 6)}</text>`,
  );
  const up = ticksIn(y, height / 30).map(
    (tick) =>
      markup`<text x="-6" y="${figure(height * (1 - shareOf(tick, y)) + 4)}" text-anchor="end">${logarithmic ? figure(10 ** tick, 2) : figure(tick, 6)}</text>`,
  );
  const [outerWidth, outerHeight] = [LEFT + width + RIGHT, TOP + height + BOTTOM];
  return markup`<figure><figcaption>${title}</figcaption>
<svg role="img" aria-label="${title}" width="${outerWidth}" height="${outerHeight}" viewBox="${-LEFT} ${-TOP} ${outerWidth} ${outerHeight}">
${inside}<rect width="${width}" height="${height}" fill="none" stroke="#8c959f"/>${across}${up}
<text x="${width / 2}" y="${height + 34}" text-anchor="middle">${xLabel}</text>
<text transform="translate(-50 ${height / 2}) rotate(-90)" text-anchor="middle">${yLabel}</text>
</svg>${legend}</figure>`;
}

/** `intervals` are those of the first curve, and are drawn as a band.  */
export function curvesFigure({ x, curves, ...labels }: CurvePlot, intervals: (Range | undefined)[] = []): Markup {
  const lines = curves.map(({ y }) => y.map((value) => (labels.logarithmic ? Math.log10(value) : value)));
  const bounded = intervals.flatMap((ends, at) => (ends?.every(Number.isFinite) ? [{ at, ends }] : []));
  const levels = [...lines.flat(), ...bounded.flatMap(({ ends }) => ends)];
  const frame = { ...labels, x: finiteRange(x), y: finiteRange(levels), width: WIDTH, height: HEIGHT };
  const pointAt = (at: number, value: number): string =>
    `${figure(WIDTH * shareOf(x[at], frame.x))},${figure(HEIGHT * (1 - shareOf(value, frame.y)))}`;
  const edge = (end: number): string[] => bounded.map(({ at, ends }) => pointAt(at, ends[end]));
  const band =
    bounded.length > 0 &&
    markup`<polygon points="${[...edge(0), ...edge(1).reverse()].join(' ')}" fill="${LINE_COLOURS[0]}" fill-opacity="0.2"/>`;
  const colourOf = (index: number): string => LINE_COLOURS[index % LINE_COLOURS.length];
  const paths = lines.map((y, index) => {
    const points = y.flatMap((value, at) => (Number.isFinite(value) ? pointAt(at, value) : []));
    return markup`<polyline points="${points.join(' ')}" fill="none" stroke="${colourOf(index)}" stroke-width="1.5"/>`;
  });
  const names = curves.map(({ name }, index) => markup`<span style="color:${colourOf(index)}">━ ${name}</span> `);
  return framed(frame, [band, paths], curves.length > 1 && markup`<p class="legend">${names}</p>`);
}

const picture = (png: Buffer, x: number, width: number, height: number): Markup =>
  markup`<image x="${x}" width="${width}" height="${height}" preserveAspectRatio="none" href="data:image/png;base64,${png.toString('base64')}"/>`;

export interface ImageStyle {
  range?: Range;
  /** Whether both axes are lengths, to be drawn to one scale where that leaves them legible. */
  toScale?: boolean;
  /** Whether the second axis runs down the page, as depth and time do. */
  downwards?: boolean;
}

export function imageFigure(
  { grid, values, valueLabel, ...labels }: ImagePlot,
  { range = finiteRange(values), toScale, downwards }: ImageStyle = {},
): Markup {
  const [columns, rows] = grid.shape;
  const [x, y] = [0, 1].map(
    (axis) => [-0.5, grid.shape[axis] - 0.5].map((cells) => grid.origin[axis] + cells * grid.spacing[axis]) as Range,
  );
  const aspect = toScale ? Math.abs((x[1] - x[0]) / (y[1] - y[0])) : WIDTH / HEIGHT;
  const width = Math.round(clamp(HEIGHT * aspect, 120, aspect > 2.5 ? 740 : WIDTH));
  const height = Math.round(clamp(width / aspect, 110, HEIGHT));
  const png = encodePng(columns, rows, (column, row) =>
    shareOf(values[(downwards ? row : rows - 1 - row) * columns + column], range),
  );
  const scale = markup`${picture(
    encodePng(1, 64, (_, row) => 1 - row / 63),
    width + 8,
    10,
    height,
  )}
<text x="${width + 22}" y="9">${figure(range[1], 3)}</text><text x="${width + 22}" y="${height}">${figure(range[0], 3)}</text>
<text transform="translate(${width + 36} ${height / 2}) rotate(-90)" text-anchor="middle">${valueLabel}</text>`;
  return framed({ ...labels, x, y: downwards ? [y[1], y[0]] : y, width, height }, [
    picture(png, 0, width, height),
    scale,
  ]);
}
