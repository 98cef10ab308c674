import { cellCount, type Grid } from '../../../solver/common/grid.ts';
import type { Findings } from '../../../solver/common/result.ts';
import { MAP_NAME, mapsFrom, namedMaps, type Maps } from '../../archive/maps.ts';

/** Results may be views of a whole shared heap, which cannot cross to another process. */
export const detached = (values: Float32Array): Float32Array => new Float32Array(values);

export function storableMaps(maps: Maps, grid: Grid): Maps {
  const named = namedMaps(maps);
  const [faulty] = named.find(([name, map]) => !MAP_NAME.test(name) || map.length !== cellCount(grid)) ?? [];
  if (faulty !== undefined) throw new Error(`the method's "${faulty}" does not fill its grid, or is badly named`);
  return mapsFrom(named.map(([name, map]) => [name, detached(map)]));
}

const holdsNonFinite = (value: unknown): boolean =>
  value instanceof Object
    ? Object.values(value).some(holdsNonFinite)
    : typeof value === 'number' && !Number.isFinite(value);

/**
 * The findings as they will read back from JSON, which has no NaN or infinity: such a number becomes null.
 * Where that is the misfit or an object's figure, the result says so and is not trusted.
 */
export function storableFindings(findings: Findings): Findings {
  const lost = new Set<string>();
  for (const figures of [{ misfit: findings.misfit }, ...findings.objects]) {
    for (const [name, value] of Object.entries(figures)) {
      if (holdsNonFinite(value)) lost.add(name);
    }
  }
  const text = JSON.stringify(findings, (_key, value: unknown) =>
    ArrayBuffer.isView(value) ? Array.from(value as Float64Array) : value,
  );
  const stored = JSON.parse(text) as Findings;
  if (lost.size === 0) return stored;
  const warning = `No finite value came out for ${[...lost].join(', ')}.`;
  const doubt = stored.verdict === 'trusted' ? { verdict: 'doubtful' as const, explanation: warning } : {};
  return { ...stored, ...doubt, warnings: [...stored.warnings, warning] };
}
