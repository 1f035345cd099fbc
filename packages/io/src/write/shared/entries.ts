// How writers reach the hulls of a result, which may be on disk. Each loop over them then reads them all again.

import type { Crs } from '@hullwright/core/base/types';
import { commonCrs } from '@hullwright/core/globe/crs';
import type { AnyEntry, Entry, HullsResult, Sequence } from '../types.ts';

type Counts = Pick<AnyEntry, 'count' | 'skipped' | 'excluded' | 'unread'>;

export function areGroups(hulls: HullsResult['hulls']): hulls is Sequence<AnyEntry> {
  return Symbol.iterator in hulls;
}

/** The hulls of a result. A writer that takes them above three dimensions asks for `AnyEntry`. */
export function entriesOf<T extends AnyEntry = Entry>({ hulls }: HullsResult): Sequence<T> {
  return (areGroups(hulls) ? hulls : [hulls]) as Sequence<T>;
}

/** The hulls of a result, each changed. Any failure comes now, before a byte is written. */
export function changedHulls({ hulls }: HullsResult, change: (entry: Entry) => Entry): HullsResult['hulls'] {
  return areGroups(hulls) ? (hulls as Sequence<Entry>).map(change) : change(hulls as Entry);
}

export function firstOf<T>(items: Iterable<T>, passes: (item: T) => boolean = () => true): T | undefined {
  for (const item of items) if (passes(item)) return item;
  return undefined;
}

/** The system of some hulls, which must not declare two. */
export function crsOf(entries: Sequence<AnyEntry>): Crs | undefined {
  return Array.isArray(entries) ? commonCrs(entries) : firstOf(entries)?.crs;
}

export function totalsOf(parts: Iterable<Counts>): Required<Counts> {
  const totals = { count: 0, skipped: 0, excluded: 0, unread: 0 };
  for (const { count, skipped, excluded = 0, unread = 0 } of parts) {
    totals.count += count;
    totals.skipped += skipped;
    totals.excluded += excluded;
    totals.unread += unread;
  }
  return totals;
}
