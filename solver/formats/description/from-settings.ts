import type { ImportSettings } from '../import-parameters.ts';
import { readerOptions } from '../reader-options.ts';
import { DESCRIPTION_FORMAT, traits, type ScanDescription } from './schema.ts';

type Keys = Record<string, unknown>;

const stated = (keys: Keys): Keys =>
  Object.fromEntries(Object.entries(keys).filter(([, value]) => value !== undefined));

function antennaKeys({ illumination, antennas }: ImportSettings): Pick<ScanDescription, 'sources' | 'receivers'> {
  const ports =
    antennas && ({ kind: 'points', positions: typeof antennas === 'string' ? { file: antennas } : antennas } as const);
  const receivers = ports || undefined;
  if (illumination === 'monostatic') return { sources: { kind: 'monostatic' }, receivers };
  if (illumination === 'plane-wave') return { sources: { kind: 'plane-waves', directions: [[0, 0, 1]] }, receivers };
  return { sources: illumination ? { kind: 'points', positions: [illumination] } : receivers, receivers };
}

/** A setting moves the antennas of a side. What the description says that they are still holds. */
function movedAntennas(description: Keys, settings: ImportSettings): Keys {
  const sides = Object.entries(antennaKeys(settings)).map(([side, moved]) => {
    const kept = Object.entries(description[side] ?? {}).filter(([key]) =>
      moved?.kind === 'plane-waves' ? key === 'polarizations' : Object.hasOwn(traits, key),
    );
    return [side, moved && { ...moved, ...Object.fromEntries(kept) }];
  });
  return Object.fromEntries(sides);
}

/** A description with the keys that the settings stand for put in. */
export function withSettings(description: object, settings: ImportSettings): Keys {
  const { name, physics, timeConvention, polarization, referenceFile, calibration, axes, describe } = settings;
  const reference = referenceFile && { file: referenceFile };
  const keys = stated({
    name,
    physics,
    timeConvention,
    polarization,
    reference,
    calibration,
    ...movedAntennas(description as Keys, settings),
  });
  const merged: Keys = { ...description, ...keys, ...describe };
  const options = Object.keys(readerOptions.shape).map((key) => [key, settings[key as keyof ImportSettings]]);
  const { data } = description as Keys;
  if (!(data instanceof Object)) return merged;
  return {
    ...merged,
    data: { ...data, ...stated({ ...Object.fromEntries(options), axes }), ...(describe?.data as Keys | undefined) },
  };
}

/** The description that a file or folder of samples and the settings amount to, were it saved beside them. */
export function descriptionFor(file: string, settings: ImportSettings): Keys {
  const physics = settings.polarization ? 'vector-3d' : 'scalar-3d';
  return withSettings({ format: DESCRIPTION_FORMAT, physics, data: { file } }, settings);
}
