import type { FoundObject } from '../../../common/found-object.ts';
import type { FoundRig } from '../../../common/found-rig.ts';
import type { Stage } from '../../../common/journal.ts';
import type { Json } from '../../../common/json.ts';
import type { Plot } from '../../../common/plot.ts';
import { withUnit, type ExportedMap } from '../exported-map.ts';
import { markup, Markup, type Content } from '../markup.ts';
import { layerName, materialWord } from '../materials.ts';
import { curvesFigure, figure, imageFigure } from './figures.ts';
import { mapFigures } from './map-figures.ts';
import { spectrumFigures } from './spectrum-figures.ts';

export interface ReportedRun extends ExportedMap {
  name: string;
  notes: string;
  verdict: string;
  explanation: string;
  misfit: number | null;
  warnings: string[];
  stages: Stage[];
  /** What the user set, that with the defaults filled in, and what was taken from the data. */
  settings: Record<string, Json>;
  parameters: Record<string, Json>;
  chosen: Record<string, Json>;
  fit?: { frequency: number; misfit: number }[];
  rig?: FoundRig;
}

const STYLE = new Markup(`
body { font: 15px/1.5 system-ui, sans-serif; color: #1f2328; background: #fff; max-width: 940px; margin: 2rem auto; padding: 0 1rem }
h1, td, p { overflow-wrap: anywhere } p { white-space: pre-line }
h2 { margin-top: 2rem; border-bottom: 1px solid #d0d7de } h3 { margin: 1.2rem 0 0.2rem; font-size: 1rem }
table { border-collapse: collapse; font-variant-numeric: tabular-nums }
th, td { padding: 0.2rem 1.5rem 0.2rem 0; text-align: left; vertical-align: top; border-bottom: 1px solid #eaeef2 }
figure { display: inline-block; margin: 0.5rem 0; vertical-align: top; break-inside: avoid }
figcaption, .legend { margin: 0 0 0 62px; font-size: 13px; max-width: 370px } figcaption { font-weight: 600 }
svg { font-size: 11px; max-width: 100%; height: auto } image { image-rendering: pixelated }
.warning { border-left: 3px solid #bf8700; padding-left: 0.7rem } .quiet { color: #57606a; font-weight: 400 }
`);

function inWords(value: Json | undefined): string {
  if (typeof value === 'number')
    return Number.isInteger(value) && Math.abs(value) < 1e6
      ? String(value)
      : Math.abs(value) >= 1e6
        ? Number(figure(value)).toExponential()
        : figure(value);
  if (Array.isArray(value))
    return value.map((each) => (Array.isArray(each) ? `(${inWords(each)})` : inWords(each))).join(', ');
  if (value instanceof Object)
    return Object.entries(value)
      .map(([key, each]) => `${key} ${inWords(each)}`)
      .join('; ');
  return String(value ?? '');
}

function table(header: string[], rows: Content[][]): Markup {
  const body = rows.map((row) => markup`<tr>${row.map((cell) => markup`<td>${cell}</td>`)}</tr>\n`);
  return markup`<table><tr>${header.map((title) => markup`<th scope="col">${title}</th>`)}</tr>\n${body}</table>`;
}

interface ObjectRow extends Partial<FoundObject> {
  label: string;
}

/** A layered object has no one material, so its own row gives none. */
function objectRows(object: FoundObject, index: number): ObjectRow[] {
  const { layers = [], centre, size, strength, shape, cover } = object;
  const label = String(index + 1);
  if (layers.length === 0) return [{ ...object, label }];
  const parts = layers.map((layer, at) => ({ ...layer, label: `${label}, ${layerName(at, layers.length)}` }));
  return [{ label, centre, size, strength, shape, cover }, ...parts];
}

function objectsTable(run: ReportedRun): Markup {
  const columns: [string, (row: ObjectRow) => Json | undefined][] = [
    [withUnit('Centre', run), ({ centre }) => centre?.map((part) => Number(figure(part, 3)))],
    [withUnit('Size', run), ({ size }) => size?.map((part) => figure(part, 3)).join(' × ')],
    ['Permittivity', (row) => materialWord(row) ?? row.permittivity],
    ['Interval', ({ interval }) => interval?.map((end) => (Number.isFinite(end) ? figure(end, 3) : '?')).join(' to ')],
    ['Loss tangent', ({ lossTangent }) => lossTangent],
    ['Strength', ({ strength }) => strength],
    ['Shape', ({ shape }) => shape],
    [withUnit('Cover', run), ({ cover }) => cover],
  ];
  const rows = run.objects.flatMap(objectRows);
  const used = columns.filter(([, valueOf]) => rows.some((row) => valueOf(row) !== undefined));
  return table(
    ['Object', ...used.map(([title]) => title)],
    rows.map((row) => [row.label, ...used.map(([, valueOf]) => inWords(valueOf(row)))]),
  );
}

const ANTENNA_NAMES = { sources: 'Source', receivers: 'Receiver', both: 'Antenna' };

function rigSection({ summary, antennas }: FoundRig): Markup {
  const parts = summary.map(({ label, text }) => [label, text]);
  const beams = antennas.flatMap(({ side, beam }) =>
    beam.map(({ frequency, width, phaseCentre }) => [
      ANTENNA_NAMES[side],
      figure(frequency / 1e9, 3),
      width.map((degrees) => (degrees === null ? 'wide' : `${Math.round(degrees)}°`)).join(' × '),
      Math.round(1000 * phaseCentre),
    ]),
  );
  const header = ['Beam of', 'Frequency (GHz)', 'Width, H-plane × E-plane', 'Phase centre behind the aperture (mm)'];
  return markup`<h2>Rig</h2>${table(['Part', 'Found'], parts)}${beams.length > 0 && markup`<h3>Beams</h3>${table(header, beams)}`}`;
}

function parametersTable({ settings, parameters, chosen }: ReportedRun): Markup {
  const sourceOf = (key: string): string =>
    Object.hasOwn(settings, key) ? 'set' : Object.hasOwn(chosen, key) ? 'the data' : 'default';
  const rows = Object.entries({ ...parameters, ...chosen, ...settings }).map(([key, value]) => [
    key,
    inWords(value),
    sourceOf(key),
  ]);
  return table(['Parameter', 'Value', 'From'], rows);
}

const plotFigure = (plot: Plot): Markup =>
  plot.kind === 'curves' ? curvesFigure(plot) : imageFigure(plot, { downwards: plot.yLabel.startsWith('Time') });

function fitFigure(fit: NonNullable<ReportedRun['fit']>): Markup {
  const curves = [{ name: 'Misfit', y: fit.map(({ misfit }) => misfit) }];
  return curvesFigure({
    kind: 'curves',
    title: 'Misfit',
    xLabel: 'Frequency (GHz)',
    yLabel: 'Misfit',
    x: fit.map(({ frequency }) => frequency / 1e9),
    curves,
  });
}

function stageSection({ name, seconds, figures = {}, plots = [] }: Stage): Markup {
  return markup`<h3>${name} <span class="quiet">${seconds.toFixed(2)} s</span></h3>
<p class="quiet">${inWords(Object.fromEntries(Object.entries(figures).filter(([, value]) => value !== null))).slice(0, 1000)}</p>${plots.map(plotFigure)}\n`;
}

/** One HTML page with no scripts and no links: pictures, objects, parameters, steps, and where the data came from. */
export function encodeReport(run: ReportedRun, provenance: Record<string, Json>): string {
  const { name, verdict, explanation, misfit, warnings, notes, objects, fit = [], stages } = run;
  const spectra = spectrumFigures(objects);
  const origins = Object.entries(provenance)
    .map(([key, value]) => [key, inWords(value)])
    .filter(([, words]) => words !== '');
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<title>${name} · Epsiscope</title><style>${STYLE}</style></head>
<body><main><h1>${name}</h1>
<p><strong>Verdict: ${verdict}${misfit !== null && `, with a misfit of ${figure(100 * misfit, 2)}%`}.</strong> ${explanation}</p>
${warnings.map((warning) => markup`<p class="warning">${warning}</p>`)}
${notes !== '' && markup`<h2>Notes</h2><p>${notes}</p>`}
<h2>Map</h2>${mapFigures(run)}${fit.length > 1 && fitFigure(fit)}
${objects.length > 0 && markup`<h2>Objects</h2>${objectsTable(run)}`}
${spectra.length > 0 && markup`<h2>Spectrum</h2><p class="quiet">A shaded band is the interval.</p>${spectra}`}
${run.rig !== undefined && rigSection(run.rig)}
<h2>Parameters</h2>${parametersTable(run)}
<h2>Steps</h2>${stages.map(stageSection)}
<h2>Provenance</h2>${table(['Fact', 'Value'], origins)}
</main></body></html>
`.text;
}
