/** The scan of the calibration ball as a problem whose unknowns are the rig's. */
import type { RunContext } from '../../common/run-context.ts';
import { sampledChannels } from '../../physics/channel-sample.ts';
import { seriesModel } from '../../physics/mie/series-model.ts';
import type { PreparedScan } from '../../scan/scan.ts';
import type { ParameterBlock } from '../blocks/block.ts';
import { driftBlock, GAIN_BLOCK } from '../blocks/instrument.ts';
import { fitParameters } from '../fit.ts';
import { linearised } from '../jacobian.ts';
import { errorVariance, type Compared } from '../misfit.ts';
import {
  blindToDrift,
  frequenciesOf,
  observe,
  seeingAll,
  showsDrift,
  topOf,
  type Observations,
  type Selection,
} from '../observations.ts';
import { DIFFERENCE, OUTLIER, RIG } from '../policy.ts';
import { linearise, type Linearisation, type Problem } from '../posterior.ts';
import type { RigState } from './state.ts';

/** A rig, the calibration scan with that rig taken out of it, and the ball's exact field. */
export interface RigEstimate extends Compared {
  state: RigState;
}

export class CalibrationScan {
  /** Channels that no fit sees, where there are enough to spare. */
  readonly heldOut?: Int32Array;
  private readonly scan: PreparedScan;
  private readonly selection: Selection;
  private readonly context: RunContext;

  /** `indices` are those of the frequencies to use. */
  constructor(scan: PreparedScan, indices: number[], context: RunContext) {
    const sampled = sampledChannels(scan, 2 * RIG.channels);
    // The halves interleave with no period of two, which could line up with a raster.
    const [own, other] = [0, 1].map((half) => sampled.filter((_, rank) => (rank + (rank >> 2)) % 2 === half));
    const plenty = other.length >= RIG.searchChannels / 2;
    this.heldOut = plenty ? other : undefined;
    this.scan = scan;
    this.selection = {
      take: 'calibration',
      channels: plenty ? own : sampled,
      frequencies: indices.map((index) => ({ index, fitted: true })),
    };
    this.context = context;
  }

  /** The gain and the drift, which every fit of this scan has free. */
  instrumentBlocks(observations: Observations): ParameterBlock[] {
    return showsDrift(observations) ? [GAIN_BLOCK, driftBlock('calibration', topOf(observations))] : [GAIN_BLOCK];
  }

  /** Without a `variance`, the errors are taken to be the noise alone, which is what a fit hopes for. */
  async fit(
    band: Observations,
    free: ParameterBlock[],
    rig: RigState,
    iterations: number,
    variance?: number,
  ): Promise<RigState> {
    const stopping = { iterations, tolerance: RIG.tolerance };
    const { unknowns } = await fitParameters(
      this.problem(band, free, variance),
      { bodies: [], rig },
      stopping,
      this.context,
    );
    return unknowns.rig ?? rig;
  }

  linearise(band: Observations, free: ParameterBlock[], rig: RigState): Promise<Linearisation> {
    return linearise(this.problem(band, free), { bodies: [], rig }, this.context);
  }

  /** The state with the gain, the drift and any `modes` fitted at every frequency. */
  async completed(start: RigState, modes: ParameterBlock[] = []): Promise<RigEstimate> {
    const band = seeingAll(blindToDrift(observe(this.scan, this.selection, start)));
    // The other columns of the Jacobian scale with the gain, and a reading is quadratic in the modes.
    let state = await this.fit(band, [], start, 1);
    for (let pass = 0; pass < 2 && modes.length > 0; pass++) state = await this.fit(band, modes, state, 0);
    return this.compared(state);
  }

  /** The gain once more from many channels, since its noise reaches every sample of the target at that frequency. */
  async withFinestGain({ state }: RigEstimate): Promise<RigEstimate> {
    const band = observe(
      this.scan,
      { ...this.selection, channels: sampledChannels(this.scan, RIG.gainChannels) },
      state,
    );
    return this.compared(await this.fit(band, [], state, 0));
  }

  async compared(state: RigState, channels = this.selection.channels): Promise<RigEstimate> {
    const observations = observe(this.scan, { ...this.selection, channels }, state);
    const simulation = { observations, model: seriesModel(frequenciesOf(observations)) };
    const { readings } = await linearised(simulation, { bodies: [], rig: state }, [], this.context);
    return { state, observations, modelled: readings };
  }

  private problem(observations: Observations, free: ParameterBlock[], given?: number): Problem {
    const variance =
      given ?? errorVariance({ observations, modelled: observations.sweep.map(({ field }) => field) }, 'ball');
    return {
      terms: [{ observations, model: seriesModel(frequenciesOf(observations)), variance }],
      blocks: [...this.instrumentBlocks(observations), ...free],
      outlier: OUTLIER.closing,
      difference: DIFFERENCE.series,
    };
  }
}
