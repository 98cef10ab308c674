// AssemblyScript, built to WebAssembly SIMD. The kernels own no memory: callers pass addresses in the shared heap.
export { convolutionWorkBytes, convolve } from './convolution';
export { dipoleFields } from './dipoles';
export { addCoupled, expandRays, sumOverOrders } from './multipoles';
export { pairProducts, product, rowProducts, spreadPairs } from './matrices';
export { tensorTimes } from './tensors';
export { addProducts, addScaled, conjugate, dot, energy, scale } from './vectors';
export { bandedCholesky, realProduct } from './real-matrices';
export { foldModes, unfoldModes } from './trace-sums';
export { correlate, leapfrog, refract } from './waves';
