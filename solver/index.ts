/** The solver as a library: `import { loadScan, reconstruct } from 'epsiscope'`. */
export type { FoundObject } from './common/found-object.ts';
export { cellCentre, cellCount, type Box, type Grid, type Vector3 } from './common/grid.ts';
export { InputError } from './common/input-error.ts';
export type { ArrayInput, NamedArray } from './common/named-arrays.ts';
export type { Progress } from './common/run-context.ts';
export { inspectFile, type Inspection } from './formats/inspect.ts';
export { loadArrays } from './formats/load-arrays.ts';
export { loadScan } from './formats/load-scan.ts';
export { encodeNpy } from './formats/npy.ts';
export type { Method } from './method.ts';
export { reconstruct, type ReconstructOptions } from './methods/reconstruct.ts';
export { loadMethod, METHOD_IDS } from './methods/registry.ts';
export type { Reconstruction, Verdict } from './common/result.ts';
export { SAMPLES, type Sample } from './samples.ts';
export type { Scan } from './scan/scan.ts';
