/** Simulates a switched array all round a target: three rings of twelve dipoles, each on its own cable. */
import { Complex, complexAt } from '../../solver/common/complex.ts';
import { quietContext } from '../../solver/common/run-context.ts';
import { Random } from '../../solver/numerics/random.ts';
import { rootMeanSquare } from '../../solver/numerics/statistics.ts';
import { directField } from '../../solver/physics/direct-field.ts';
import { seriesModel } from '../../solver/physics/mie/series-model.ts';
import { bodyField } from '../../solver/physics/volume-integral/forward.ts';

const PORTS = 36;

/** `cables` is the spread of the ports' gains as a share, and of their delays in seconds. Bodies on cells need `spacing`. */
export async function cageScan({
  bodies,
  frequencies,
  radius = 0.3,
  background = { permittivity: 1 },
  cables = [0, 0],
  noise = 0.02,
  seed = 1,
  spacing = 0,
}) {
  const random = new Random(seed);
  const places = Array.from({ length: PORTS }, (_, port) => {
    const [ring, angle] = [Math.floor(port / 12) - 1, (Math.PI * (port + Math.floor(port / 12) / 2)) / 6];
    return [radius * Math.cos(angle), (ring * radius) / 2, radius * Math.sin(angle)];
  });
  const antennas = { kind: 'points', positions: Float64Array.from(places.flat()) };
  const pairs = places.flatMap((_, source) =>
    places.flatMap((__, receiver) => (source === receiver ? [] : [[source, receiver]])),
  );
  const channels = {
    source: Int32Array.from(pairs, ([source]) => source),
    receiver: Int32Array.from(pairs, ([, receiver]) => receiver),
  };
  const rig = {
    physics: 'vector-3d',
    sources: antennas,
    receivers: antennas,
    channels,
    polarization: [0, 1, 0],
    background,
  };
  const ports = places.map(() => ({ gain: Math.exp(cables[0] * random.normal()), delay: cables[1] * random.normal() }));
  const hertz = [...frequencies];
  const { fields } = await (spacing
    ? bodyField(rig, hertz, bodies, spacing, quietContext(2))
    : seriesModel(hertz).linearise({ rig, bodies }, [], quietContext()));
  const [reference, samples] = [0, 1].map((present) =>
    Float32Array.from(
      hertz.flatMap((frequency, index) => {
        const [direct, deviation] = [directField(rig, frequency), (noise * rootMeanSquare(fields[index])) / Math.SQRT2];
        return pairs.flatMap((pair, channel) => {
          const gain = pair.reduce(
            (all, port) => all.times(Complex.polar(ports[port].gain, 2 * Math.PI * frequency * ports[port].delay)),
            new Complex(2, 1),
          );
          const hiss = new Complex(random.normal(), random.normal()).scaled(deviation);
          const { re, im } = direct(channel)
            .plus(complexAt(fields[index], channel).scaled(present))
            .plus(hiss)
            .times(gain);
          return [re, im];
        });
      }),
    ),
  );
  const half = Math.min(0.06, 0.6 * radius);
  const sweep = { domain: 'frequency', values: Float64Array.from(hertz), convention: 'exp(-iwt)' };
  const region = { min: [-half, -half, -half], max: [half, half, half] };
  return {
    scan: {
      ...rig,
      name: 'cage (simulated)',
      sweep,
      samples,
      reference,
      calibration: { kind: 'opposite-receiver' },
      region,
      warnings: [],
    },
    ports,
  };
}
