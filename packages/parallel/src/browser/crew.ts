import { transfer } from 'comlink';
import type { Crew } from '../crew.ts';
import type { Reply, Request } from '../wire.ts';
import { Team } from './team.ts';

/** Web Workers through Comlink. */
export class WebCrew implements Crew {
  readonly size: number;
  readonly shares = globalThis.crossOriginIsolated === true;
  readonly callerHelps = false;
  /** They start with the pool, and the page has no other way to get work done. */
  readonly ready = true;
  /** They run flows. Those wait for tasks, so in one team with the tasks they could fill it and wait for ever. */
  readonly directors: Team;
  private readonly hands: Team;

  constructor(size: number) {
    this.size = size;
    this.hands = new Team(size);
    this.directors = new Team(size);
  }

  start(): void {
    this.hands.prepare(this.size);
    this.directors.prepare(1);
  }

  send(request: Request, buffers: ArrayBuffer[], signal?: AbortSignal): Promise<Reply> {
    return this.hands.use<Reply>((worker) => worker.serve(transfer(request, buffers)), signal);
  }

  async close(): Promise<void> {
    this.directors.close();
    this.hands.close();
  }
}
