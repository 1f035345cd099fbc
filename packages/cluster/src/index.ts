// `hullwright/cluster`: hulls of files on many machines. It loads bullmq and ioredis only when it is used.

export type { SubmitOptions, WorkerOptions } from './options.ts';
export { cancelJob, submitFiles } from './submit.ts';
export { type ClusterWorker, startWorker } from './worker.ts';
