import type { Call, Rounds } from '@hullwright/core/kernel/steps';
import type { Host } from '@hullwright/io/base/types';
import type { Tasks } from '../tasks.ts';
import type { Watch } from './options.ts';
import { openReply, pack, type Reply, type Request } from './serialize.ts';
import { checkSignal, type Pause, pauses, unlessAborted } from './yield.ts';

/** Worker threads: piscina on Node, Comlink in browsers. Each worker answers requests with `serve`. */
export interface Executor {
  readonly size: number;
  /** Whether workers can share memory with this thread. */
  readonly shares: boolean;
  /** Whether this thread may scan for a moment itself: true on Node, false where it also draws a page. */
  readonly callerHelps: boolean;
  /** Whether a request would be taken up without waiting for workers to load. */
  readonly ready: boolean;
  /**
   * For a job that has the process to itself: one worker fewer, to work beside this thread. That spares one worker's
   * start and its memory. The executor itself then starts only for long tasks, which must be open to an abort.
   */
  readonly helpers?: Executor & { performHere(name: string, args: unknown[]): unknown };
  /** Starts the workers, if nothing has yet. */
  start(): void;
  /** Rejects with WORKER_FAILED if the worker dies, and with ABORTED, stopping the worker, if the signal aborts. */
  send(request: Request, transfer: ArrayBuffer[], signal?: AbortSignal): Promise<Reply>;
  close(): Promise<void>;
}

type Result<Name extends keyof Tasks> = Promise<Awaited<ReturnType<Tasks[Name]>>>;

/** One call's use of an executor. */
export class Job {
  readonly executor: Executor;
  readonly host: Host;
  readonly watch: Watch;
  readonly pause: Pause;

  constructor(executor: Executor, host: Host, watch: Watch) {
    checkSignal(watch.signal);
    this.executor = executor;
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

  /** Runs short tasks at once, one in each thread. Where there are helpers, this thread takes one of several. */
  async runAll(calls: Call[]): Promise<unknown[]> {
    const { helpers } = this.executor;
    const own = helpers && calls.length > 1 ? calls[0] : undefined;
    const others = Promise.all(
      calls.slice(own ? 1 : 0).map(([name, ...args]) => this.send(name, args, false, helpers)),
    );
    if (!own) return unlessAborted(others, this.watch.signal);
    // If this thread's own call throws, nobody is left to hear of the others.
    others.catch(() => {});
    return [await helpers?.performHere(own[0], own.slice(1)), ...(await unlessAborted(others, this.watch.signal))];
  }

  async runRounds<Result>(rounds: Rounds<Result>): Promise<Result> {
    let round = rounds.next();
    while (!round.done) round = rounds.next(await this.runAll(round.value));
    return round.value;
  }

  /** Memory for this job's own arrays: shared, if it can be. */
  readonly doubles = (length: number): Float64Array =>
    new Float64Array(this.executor.shares ? new SharedArrayBuffer(8 * length) : new ArrayBuffer(8 * length));

  /** `0` up to `n` as one range for each worker, or fewer if `n` is small. Starts are multiples of `unit`. */
  ranges(n: number, unit = 1): [from: number, to: number][] {
    const step = unit * Math.ceil(n / unit / this.executor.size);
    return Array.from({ length: Math.ceil(n / step) }, (_, k) => [k * step, Math.min(n, (k + 1) * step)]);
  }

  private async send(
    name: string,
    args: unknown[],
    move: boolean,
    executor: Executor = this.executor,
  ): Promise<unknown> {
    checkSignal(this.watch.signal);
    const { packed, transfer } = pack(args, move);
    return openReply(await executor.send({ name, args: packed }, transfer, this.watch.signal));
  }
}
