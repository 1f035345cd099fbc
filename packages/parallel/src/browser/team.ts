import { HullError } from '@hullwright/core/errors';
import { checkSignal, unlessAborted } from '../pace.ts';
import { type Call, Member } from './member.ts';

/** Up to `size` workers that take one call each at a time, and a queue of the calls that wait for them. */
export class Team {
  private readonly members = new Set<Member>();
  private readonly idle: Member[] = [];
  private readonly queue = new Set<() => void>();
  private vacancies: number;
  private closed = false;

  constructor(size: number) {
    this.vacancies = size;
  }

  /** Starts workers ahead of their first call. */
  prepare(count: number): void {
    while (this.members.size < count) this.idle.push(this.hire());
  }

  /** A worker that dies, or is ended by the signal, is replaced when a call next needs one. */
  async use<T>(call: Call<T>, signal?: AbortSignal): Promise<T> {
    await this.turn(signal);
    let member: Member | undefined;
    try {
      checkSignal(signal);
      if (this.closed) throw new HullError('POOL_CLOSED', 'the pool is closed. Create another.');
      member = this.idle.pop() ?? this.hire();
      const result = await unlessAborted(member.ask(call), signal);
      if (this.members.has(member)) this.idle.push(member);
      return result;
    } catch (error) {
      member?.end();
      throw error;
    } finally {
      this.passTurn();
    }
  }

  close(): void {
    this.closed = true;
    for (const member of this.members) member.end();
  }

  private hire(): Member {
    const member = new Member(() => {
      this.members.delete(member);
      if (this.idle.includes(member)) this.idle.splice(this.idle.indexOf(member), 1);
    });
    this.members.add(member);
    return member;
  }

  private async turn(signal?: AbortSignal): Promise<void> {
    if (this.vacancies > 0) return void this.vacancies--;
    let admit = (): void => {};
    const admitted = new Promise<void>((resolve) => {
      admit = resolve;
    });
    this.queue.add(admit);
    try {
      await unlessAborted(admitted, signal);
    } catch (error) {
      // Its turn may have come in the same moment.
      if (!this.queue.delete(admit)) this.passTurn();
      throw error;
    }
  }

  private passTurn(): void {
    const [admit] = this.queue;
    if (this.queue.delete(admit)) admit();
    else this.vacancies++;
  }
}
