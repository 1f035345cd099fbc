// `hullwright/browser`: core, with a pool of Web Workers.

export * from '@hullwright/core/index';
export * from '@hullwright/core/measures/index';
export type { ReadOptions } from '@hullwright/io/types';
export type { FileOptions, PoolOptions, Progress, Watch } from '../options.ts';
export type { Pool } from '../pool.ts';
export type { PointColumns } from '../read-points.ts';
export { createPool, type WebFile } from './pool.ts';
