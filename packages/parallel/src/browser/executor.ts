import { transfer } from 'comlink';
import type { Executor } from '../runtime/executor.ts';
import type { Reply, Request } from '../runtime/serialize.ts';
import { WorkerPool } from './worker-pool.ts';

/** Web Workers through Comlink. */
export class WebExecutor implements Executor {
  readonly size: number;
  readonly shares = globalThis.crossOriginIsolated === true;
  readonly callerHelps = false;
  /** They start with the pool, and the page has no other way to get work done. */
  readonly ready = true;
  /** They run operations, which wait for tasks. In the same pool, operations could take every worker and deadlock. */
  readonly coordinators: WorkerPool;
  private readonly workers: WorkerPool;

  constructor(size: number) {
    this.size = size;
    this.workers = new WorkerPool(size);
    this.coordinators = new WorkerPool(size);
  }

  start(): void {
    this.workers.prepare(this.size);
    this.coordinators.prepare(1);
  }

  send(request: Request, buffers: ArrayBuffer[], signal?: AbortSignal): Promise<Reply> {
    return this.workers.use<Reply>((worker) => worker.serve(transfer(request, buffers)), signal);
  }

  async close(): Promise<void> {
    this.coordinators.close();
    this.workers.close();
  }
}
