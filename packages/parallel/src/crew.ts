import type { Host } from '@hullwright/io/types';
import type { Watch } from './options.ts';
import { checkSignal, type Pause, pauses } from './pace.ts';
import type { Tasks } from './tasks.ts';
import { openReply, pack, type Reply, type Request } from './wire.ts';

/** Worker threads: piscina on Node, Comlink in browsers. Each worker answers requests with `serve`. */
export interface Crew {
  readonly size: number;
  /** Whether workers can share memory with this thread. */
  readonly shares: boolean;
  /** Whether this thread may scan for a moment itself: true on Node, false where it also draws a page. */
  readonly callerHelps: boolean;
  /** Whether a request would be taken up without waiting for workers to load. */
  readonly ready: boolean;
  /**
   * For a job that has the process to itself: one worker fewer, to read files beside this thread. That spares one
   * worker's start and its memory, and the crew itself then starts only for a hull that is large.
   */
  readonly readers?: Crew;
  /** Starts the workers, if nothing has yet. */
  start(): void;
  /** Rejects with WORKER_FAILED if the worker dies, and with ABORTED, stopping the worker, if the signal aborts. */
  send(request: Request, transfer: ArrayBuffer[], signal?: AbortSignal): Promise<Reply>;
  close(): Promise<void>;
}

type Result<Name extends keyof Tasks> = Promise<Awaited<ReturnType<Tasks[Name]>>>;

/** One call's use of a crew. */
export class Job {
  readonly crew: Crew;
  readonly host: Host;
  readonly watch: Watch;
  readonly pause: Pause;

  constructor(crew: Crew, host: Host, watch: Watch) {
    checkSignal(watch.signal);
    this.crew = crew;
    this.host = host;
    this.watch = watch;
    this.pause = pauses(watch.signal);
  }

  /** Runs a task in a worker. Arrays that are not shared are copied to it. */
  run<Name extends keyof Tasks>(name: Name, ...args: Parameters<Tasks[Name]>): Result<Name> {
    return this.send(name, args, false) as Result<Name>;
  }

  /** Like `run`, but arrays that are not shared are given away. Never use it on the caller's own. */
  give<Name extends keyof Tasks>(name: Name, ...args: Parameters<Tasks[Name]>): Result<Name> {
    return this.send(name, args, true) as Result<Name>;
  }

  /** Memory for this job's own arrays: shared, if it can be. */
  readonly doubles = (length: number): Float64Array =>
    new Float64Array(this.crew.shares ? new SharedArrayBuffer(8 * length) : new ArrayBuffer(8 * length));

  /** `0` up to `n` as one range for each worker, or fewer if `n` is small. Starts are multiples of `unit`. */
  ranges(n: number, unit = 1): [from: number, to: number][] {
    const step = unit * Math.ceil(n / unit / this.crew.size);
    return Array.from({ length: Math.ceil(n / step) }, (_, k) => [k * step, Math.min(n, (k + 1) * step)]);
  }

  private async send(name: string, args: unknown[], move: boolean): Promise<unknown> {
    checkSignal(this.watch.signal);
    const { packed, transfer } = pack(args, move);
    return openReply(await this.crew.send({ name, args: packed }, transfer, this.watch.signal));
  }
}
