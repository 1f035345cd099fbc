// The kernel: the whole default path in WebAssembly, written in AssemblyScript. src/kernel loads and calls it.
//
// It has no heap and no static data, so any number of threads can run it on one memory. The caller lays out the
// memory, and every `usize` argument is an address in it.

export { orient2d, orient3dAt } from './exact/predicates';
export { useLocalMemory } from './local';
export { countSides, scatterSides } from './plane/buckets';
export { closeRing, extendChain, joinChain, ringAmong } from './plane/chains';
export { keepGroupCorners } from './plane/groups';
export { findQuadrilateral } from './plane/sides';
export { ringSums } from './plane/sizes';
export { fillHeightField } from './sieve/height-field';
export { fillPolygonTable } from './sieve/polygon-table';
export { collect, widen } from './sieve/rows';
export { levelPoints } from './sieve/scan-degenerate';
export { fillSolidTable, rotateAxes } from './sieve/solid-table';
export { prepareSieve, sieve } from './sieve/stages';
export { advanceSolid, layOutSolid, workOnSolid } from './space/phases';
