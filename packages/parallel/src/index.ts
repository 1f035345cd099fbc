// `hullwright`: core, with threads and files on Node.

export * from '@hullwright/core/index';
export * from '@hullwright/core/measures/index';
export type { ReadOptions } from '@hullwright/io/types';
export { createPool, hullFiles, readPoints } from './node/pool.ts';
export type { FileOptions, PoolOptions, Progress, Watch } from './options.ts';
export type { Pool } from './pool.ts';
export type { PointColumns } from './read-points.ts';
