import { InputError } from '../../../../solver/common/input-error.ts';
import { Journal } from '../../../../solver/common/journal.ts';
import { parseParameters } from '../../../../solver/method.ts';
import type { Ramp } from '../../../../solver/numerics/grid/ramp.ts';
import { apertureOf } from '../../../../solver/scan/angular-spectrum.ts';
import { preparationParameters, prepareScan, type PreparationSettings } from '../../../../solver/scan/prepare.ts';
import { propagate } from '../../../../solver/scan/propagate.ts';
import type { PreparedScan, Scan } from '../../../../solver/scan/scan.ts';
import type { Settings } from '../../../archive/records.ts';
import { pickSettings } from '../../../jobs/settings.ts';
import type { ChannelSignal, FieldQuestion, ScanLayout, ScanPlace } from '../contract.ts';
import { ChannelTable, gridOf, type Picture } from './channel-table.ts';
import { recordedTraces, synthesisedTraces, type TraceSource } from './traces.ts';

interface Preparation {
  prepared?: PreparedScan;
  chosen: Partial<PreparationSettings>;
  refusal?: InputError;
}

const PROPAGATED_CELLS = 120;
const MOST_TRACES = 1500;

function preparationOf(settings: Settings): PreparationSettings {
  const own = pickSettings(settings, (key) => key in preparationParameters.shape);
  return parseParameters({ id: 'preparation', parameters: preparationParameters }, { ...own, missing: 'mask' });
}

const ungated = ({ gateStart, gateEnd, ...rest }: PreparationSettings): PreparationSettings => rest;

/** Pictures of one scan, made by the preparation that a run uses, short of its calibration. */
export class ScanViews {
  readonly scan: Scan;
  private readonly table: ChannelTable;
  /** The latest with a gate and the latest without. */
  private readonly latest = new Map<boolean, { key: string; preparation: Preparation }>();

  /** Estimated once, which is most of the work of preparing a radar scan. */
  private groundPermittivity?: number;

  constructor(scan: Scan) {
    this.scan = scan.calibration.kind === 'absolute' ? scan : { ...scan, calibration: { kind: 'none' } };
    this.table = new ChannelTable(scan);
  }

  async layout(given: Settings): Promise<ScanLayout> {
    const settings = preparationOf(given);
    const { prepared, refusal } = await this.prepare(settings);
    const { gateStart, gateEnd } = (await this.prepare(ungated(settings))).chosen;
    const { axes, views } = this.table;
    const spreads = prepared && apertureOf(prepared) && axes.every(({ count }) => count > 1);
    return {
      axes,
      views,
      firstCell: this.table.middleCell(),
      frequencies: [...(prepared?.frequencies ?? [])],
      times: (await this.traces(settings, 0))?.times,
      gate: gateStart === undefined || gateEnd === undefined ? undefined : [gateStart, gateEnd],
      depths: spreads ? [prepared.region.min[2], prepared.region.max[2]] : undefined,
      refusal: refusal?.message,
    };
  }

  async field({ settings, view, frequency, depth }: FieldQuestion): Promise<Picture> {
    const { prepared, refusal } = await this.prepare(preparationOf(settings));
    if (!prepared) throw refusal;
    const gaps = prepared.frequencies.map((each) => Math.abs(each - frequency));
    const nearest = gaps.indexOf(gaps.reduce((least, gap) => Math.min(least, gap)));
    const field = prepared.field[nearest];
    const aperture = apertureOf(prepared);
    if (depth === undefined || !aperture) {
      const cells = this.table.view(view);
      const values = new Float32Array(2 * cells.length).map((_, at) => field[2 * cells[at >> 1] + (at & 1)]);
      return { grid: gridOf(this.table.axes), values };
    }
    const { min, max } = prepared.region;
    const [x, y] = [0, 1].map((axis): Ramp => ({
      start: min[axis],
      step: (max[axis] - min[axis]) / (PROPAGATED_CELLS - 1),
      count: PROPAGATED_CELLS,
    }));
    const views = [Math.min(view, aperture.views - 1)];
    const [{ values }] = propagate(
      aperture,
      { frequency: prepared.frequencies[nearest], field, views },
      { x, y },
      depth,
    );
    return { grid: gridOf([x, y]), values: new Float32Array(values) };
  }

  async signal({ settings: given, view, cell }: ScanPlace): Promise<ChannelSignal> {
    const settings = preparationOf(given);
    const channel = this.table.at(view, cell);
    if (channel < 0) return { amplitudes: [], gatedAmplitudes: [], trace: [] };
    const amplitudesIn = ({ prepared }: Preparation): number[] =>
      prepared?.field.map((field) => Math.hypot(field[2 * channel], field[2 * channel + 1])) ?? [];
    const gatedAmplitudes = amplitudesIn(await this.prepare(settings));
    // Traces are always gated, and their frequencies follow the gate.
    const amplitudes =
      this.scan.sweep.domain === 'time' ? gatedAmplitudes : amplitudesIn(await this.prepare(ungated(settings)));
    return { amplitudes, gatedAmplitudes, trace: [...((await this.traces(settings, view))?.traceOf(channel) ?? [])] };
  }

  async radargram({ settings, view, cell, along }: ScanPlace & { along: number }): Promise<Picture> {
    const source = await this.traces(preparationOf(settings), view);
    if (!source) throw new InputError('traces need 8 or more evenly spaced frequencies');
    const { start, step, count } = this.table.axes[along];
    const stride = Math.ceil(count / MOST_TRACES);
    const line = { start, step: stride * step, count: Math.ceil(count / stride) };
    const values = new Float32Array(line.count * source.times.count).fill(NaN);
    for (let place = 0; place < line.count; place++) {
      const channel = this.table.at(view, cell.with(along, place * stride));
      if (channel >= 0) source.traceOf(channel).forEach((value, time) => (values[time * line.count + place] = value));
    }
    return { grid: gridOf([line, source.times]), values };
  }

  private async traces(settings: PreparationSettings, view: number): Promise<TraceSource | undefined> {
    const { prepared, chosen } = await this.prepare(ungated(settings));
    if (this.scan.sweep.domain === 'frequency') return prepared && synthesisedTraces(prepared);
    const timeZero = (settings.timeZero ?? chosen.timeZero ?? 0) + settings.cableDelay;
    return recordedTraces(this.scan, timeZero, settings.reference, this.table.view(view));
  }

  /** A scan that cannot be prepared can still be looked at, which is often how its fault is found. */
  private async prepare(settings: PreparationSettings): Promise<Preparation> {
    const [key, gated] = [JSON.stringify(settings), (settings.gateStart ?? settings.gateEnd) !== undefined];
    const known = this.latest.get(gated);
    if (known?.key === key) return known.preparation;
    const journal = new Journal();
    const preparation: Preparation = { chosen: journal.chosen };
    try {
      preparation.prepared = await prepareScan(
        this.scan,
        { groundPermittivity: this.groundPermittivity, ...settings },
        journal,
      );
      this.groundPermittivity ??= preparation.chosen.groundPermittivity;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      preparation.refusal = error;
    }
    this.latest.set(gated, { key, preparation });
    return preparation;
  }
}
