// Row tests for the readers of text, which meet a row's values one at a time, as bytes.
import type { ReadOptions } from '../../../base/types.ts';
import { axisNamed } from '../columns.ts';
import { type RowTest, rowTestsOf, testedColumn } from '../row-tests.ts';
import { BytesMap } from './bytes-map.ts';
import { decode } from './encoding.ts';

/** Verdicts are remembered for this much distinct text. A column of unique ids would otherwise fill the memory. */
const MAX_REMEMBERED_BYTES = 2 ** 18;

/** A column by its position or key, or one of a vertex's own values: 0, 1 or 2. */
export type Tested<Column> = Column | { ordinate: number };

/** All the tests of one column. */
export class ColumnTests<Column> {
  readonly column: Column;
  readonly tests: RowTest[];
  readonly passesMissing: boolean;
  private readonly verdicts = new BytesMap();

  constructor(column: Column, tests: RowTest[]) {
    this.column = column;
    this.tests = tests;
    this.passesMissing = this.passesText(null);
  }

  passesNumber(value: number): boolean {
    const { tests } = this;
    for (let k = 0; k < tests.length; k++) if (!tests[k].passesNumber(value)) return false;
    return true;
  }

  passesText(text: string | null): boolean {
    return this.tests.every((test) => test.passesText(text));
  }

  /** `judge` is asked about the text as it is written, once for each distinct text. The text must not be empty. */
  passesBytes(bytes: Uint8Array, start: number, end: number, judge: Judge): boolean {
    const known = this.verdicts.get(bytes, start, end);
    if (known >= 0) return known === 1;
    const passes = judge(decode(bytes, start, end), this);
    if (this.verdicts.stored < MAX_REMEMBERED_BYTES) this.verdicts.add(bytes.subarray(start, end), Number(passes));
    return passes;
  }
}

export type Judge = (written: string, tests: ColumnTests<unknown>) => boolean;

/** Sorts the tests of `where` by column. `tested` has the column of each test, in the same order. */
export function sortTests<Column extends string | number>(
  options: ReadOptions,
  tested: readonly Tested<Column>[] = [],
): { columns: ColumnTests<Column>[]; ordinates: ColumnTests<number>[] } {
  const tests = rowTestsOf(options);
  const gather = <Key>(keys: (Key | undefined)[]): ColumnTests<Key>[] =>
    [...new Set(keys)].flatMap((key) =>
      key === undefined
        ? []
        : [
            new ColumnTests(
              key,
              tests.filter((_, i) => keys[i] === key),
            ),
          ],
    );
  return {
    columns: gather(tested.map((each) => (typeof each === 'object' ? undefined : each))),
    ordinates: gather(tested.map((each) => (typeof each === 'object' ? each.ordinate : undefined))),
  };
}

/** The column of each test, or undefined if there are no tests. `axes` gives the columns that x, y and z stand for. */
export function findTested(options: ReadOptions, names: string[], axes: () => number[]): number[] | undefined {
  const tests = rowTestsOf(options);
  return tests.length > 0 ? tests.map((test) => testedColumn(test, names, axes())) : undefined;
}

/** The same for geometries: a usual name of an axis that no column bears is the vertex's own value. */
export function findTestedBesideGeometry(
  options: ReadOptions,
  names: string[],
  ordinates: number[],
): Tested<number>[] | undefined {
  const tests = rowTestsOf(options);
  if (tests.length === 0) return undefined;
  return tests.map((test) => {
    const isColumn = names.some((name) => name.trim().toLowerCase() === test.column.toLowerCase());
    const axis = isColumn ? -1 : axisNamed(test.column);
    if (axis >= 0) return { ordinate: ordinates[axis] ?? axis };
    const column = testedColumn(test, [...names, 'x', 'y', 'z']);
    return column < names.length ? column : { ordinate: column - names.length };
  });
}
