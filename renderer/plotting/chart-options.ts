import type { EChartsCoreOption } from 'echarts/core';
import { formatNumber } from '../controls/numbers.ts';
import { FONT_FAMILY, palette } from '../theme/theme.ts';
import { tickText } from './pen.ts';

export interface Curve {
  name: string;
  x: ArrayLike<number>;
  y: ArrayLike<number | null>;
  /** A solid line unless given. */
  look?: 'dashed' | 'dots' | 'joined-dots';
  /** Place in the series of colours; the curve's own place unless given. */
  colour?: number;
  /** The low and the high end at each x, drawn as a band. */
  intervals?: ([number, number] | undefined)[];
}

export interface Chart {
  xLabel: string;
  yLabel: string;
  curves: Curve[];
  logarithmic?: boolean;
  fromZero?: boolean;
  /** Names for x = 0, 1, 2, …, where x is not a number. */
  categories?: string[];
  /** An upright line at this x. */
  marker?: number;
  /** A shaded stretch of x. */
  band?: number[];
}

function axisOptions(name: string, nameGap: number): Record<string, unknown> {
  const { muted, grid } = palette.value;
  const line = { lineStyle: { color: palette.value['line-strong'] } };
  return {
    name,
    nameGap,
    type: 'value',
    scale: true,
    nameLocation: 'middle',
    splitNumber: 4,
    nameTextStyle: { color: muted, fontSize: 10.5 },
    axisLabel: { color: muted, fontSize: 10.5, hideOverlap: true, formatter: tickText },
    axisLine: { ...line, show: true, onZero: false },
    axisTick: line,
    splitLine: { lineStyle: { color: grid } },
  };
}

function colourAt(place: number): string {
  const { accent, amber, muted, ...inks } = palette.value;
  const colours = [accent, amber, inks['axis-y'], inks['axis-x'], '#a98be0', muted];
  return colours[place % colours.length];
}

/** One line out along the low ends and back along the high ones: the areas below the two cancel, and leave the band. */
function bandOptions({ name, x, colour, intervals = [] }: Curve, index: number): Record<string, unknown>[] {
  const edge = (end: number): number[][] =>
    intervals.flatMap((ends, point) => (ends?.every(Number.isFinite) ? [[x[point], ends[end]]] : []));
  const data = [...edge(0), ...edge(1).reverse()];
  const band = {
    // Under the curve's name, so that the legend hides both together.
    name,
    data,
    type: 'line',
    color: colourAt(colour ?? index),
    z: 1,
    silent: true,
    symbol: 'none',
    // At a single frequency it is an error bar.
    lineStyle: { width: data.length === 2 ? 1.5 : 0 },
    areaStyle: { opacity: 0.22, origin: 'start' },
    tooltip: { show: false },
    emphasis: { disabled: true },
  };
  return data.length > 0 ? [band] : [];
}

function seriesOptions({ name, x, y, look, colour }: Curve, index: number, chart: Chart): Record<string, unknown> {
  const { accent, text } = palette.value;
  const drawable = (value: number | null): boolean =>
    value !== null && Number.isFinite(value) && (value > 0 || !chart.logarithmic);
  const marks = index === 0 && {
    markLine: {
      silent: true,
      symbol: 'none',
      label: { show: false },
      lineStyle: { color: text, type: 'solid', opacity: 0.5 },
      data: chart.marker === undefined ? [] : [{ xAxis: chart.marker }],
      precision: -1,
    },
    markArea: {
      silent: true,
      itemStyle: { color: accent, opacity: 0.12 },
      data: chart.band ? [chart.band.map((xAxis) => ({ xAxis }))] : [],
    },
  };
  return {
    ...marks,
    name,
    type: 'line',
    color: colourAt(colour ?? index),
    data: Array.from(x, (at, point) => [at, drawable(y[point]) ? y[point] : null]),
    showSymbol: look === 'dots' || look === 'joined-dots' || x.length === 1,
    symbol: 'circle',
    symbolSize: x.length > 60 ? 3 : 6,
    lineStyle: { width: look === 'dots' ? 0 : 1.5, type: look === 'dashed' ? 'dashed' : 'solid' },
    emphasis: { disabled: true },
  };
}

export function chartOptions(chart: Chart): EChartsCoreOption {
  const { muted, text, canvas } = palette.value;
  const legend = chart.curves.length > 1;
  const xAxis = axisOptions(chart.xLabel, 22);
  const ends = { color: muted, fontSize: 10.5, hideOverlap: true };
  const continuous = chart.curves.every(({ look }) => look !== 'joined-dots');
  return {
    animation: false,
    textStyle: { fontFamily: FONT_FAMILY },
    grid: { left: 58, right: 18, top: legend ? 28 : 10, bottom: 38 },
    legend: {
      show: legend,
      type: 'scroll',
      top: 0,
      right: 12,
      itemWidth: 14,
      itemHeight: 6,
      textStyle: { color: muted, fontSize: 10.5 },
    },
    // Drawn on the canvas, so that a name can never be read as HTML.
    tooltip: {
      trigger: 'axis',
      renderMode: 'richText',
      confine: true,
      backgroundColor: canvas,
      borderColor: palette.value['line-strong'],
      textStyle: { color: text, fontSize: 11 },
      valueFormatter: (value: number) => formatNumber(value, 4),
    },
    xAxis: chart.categories
      ? { ...xAxis, type: 'category', data: chart.categories, axisLabel: ends }
      : continuous
        ? {
            ...xAxis,
            min: 'dataMin',
            max: 'dataMax',
            axisLabel: { ...ends, formatter: tickText, showMinLabel: false, showMaxLabel: false },
          }
        : xAxis,
    yAxis: { ...axisOptions(chart.yLabel, 42), type: chart.logarithmic ? 'log' : 'value', scale: !chart.fromZero },
    series: [
      ...chart.curves.map((curve, index) => seriesOptions(curve, index, chart)),
      ...chart.curves.flatMap(bandOptions),
    ],
  };
}
