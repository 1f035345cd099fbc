// `where` for formats whose rows are coordinates and nothing else.

import { HullError, quote } from '@hullwright/core/base/errors';
import type { ReadOptions, Sink } from '../../base/types.ts';
import { axesOfBlock, XYZ } from './axes.ts';
import { listColumns } from './columns.ts';
import { type RowTest, rowTestsOf } from './row-tests.ts';

/** A test of a block's x (0), y (1), z (2) or a later axis. */
export interface AxisTest {
  test: RowTest;
  axis: number;
}

/** `sink`, with the rows that fail a test marked. Coordinates past `dimensions` are tested and then dropped. */
export function maskingSink(sink: Sink, tests: AxisTest[], dimensions: number): Sink {
  if (tests.length === 0) return sink;
  const fitted = tests.map(({ test, axis }) => ({ test, single: test.forFloat32(), axis }));
  let marks = new Uint8Array(0);
  return {
    presample: sink.presample,
    buffer: sink.buffer?.bind(sink),
    group: (key) => sink.group(key),
    progress: (bytes) => sink.progress(bytes),
    add(block, groups, kept) {
      if (marks.length < block.length) marks = new Uint8Array(block.length);
      const keep = marks.subarray(0, block.length);
      if (kept) keep.set(kept.subarray(0, block.length));
      else keep.fill(1);
      const columns = axesOfBlock(block);
      for (const { test, single, axis } of fitted) {
        (columns[axis] instanceof Float32Array ? single : test).mask(columns[axis] ?? [], block.stride, keep);
      }
      sink.add(dimensions === 2 ? { ...block, z: undefined } : block, groups, keep);
    },
  };
}

/**
 * The tests of `where` by axis, and the options under which a reader gives every coordinate that they need. A 2D hull
 * may test the coordinate that it leaves out, which is then read as a third.
 */
export function axisTestsOf(options: ReadOptions): { tests: AxisTest[]; reading: ReadOptions } {
  const chosen = options.columns?.map((column) => String(column).toLowerCase());
  const isProjection = chosen?.length === 2 && chosen.every((name) => XYZ.includes(name));
  let third = 'z';
  const tests = rowTestsOf(options).map((test): AxisTest => {
    const name = test.column.toLowerCase();
    if (chosen?.includes(name)) return { test, axis: chosen.indexOf(name) };
    if (!XYZ.includes(name)) throw noSuchColumn(test, [...new Set([...(chosen ?? []), ...XYZ])]);
    if (isProjection) third = name;
    return { test, axis: isProjection ? 2 : XYZ.indexOf(name) };
  });
  if (tests.every(({ axis }) => axis < 2)) return { tests, reading: options };
  const columns = options.columns?.length === 2 ? [...options.columns, third] : options.columns;
  return { tests, reading: { ...options, dimensions: 3, columns } };
}

export function noSuchColumn({ column }: RowTest, names: string[]): HullError {
  const found = `\`where\` names no column that can be tested in this file: ${quote(column)}`;
  return new HullError('INVALID_OPTION', `${found}. ${listColumns(names)}.`);
}
