// What the options ask of a cloud whose points each have their own numeric fields.
import type { ReadOptions } from '../../../base/types.ts';
import { type ChosenColumns, findKeyColumn, requireDistinct } from '../columns.ts';
import { rowTestsOf, testedColumn } from '../row-tests.ts';

/** Positions among the fields: of the axes, of the group key, and of the column of each test of `where`. */
export interface FieldChoice {
  axes: number[];
  key?: number;
  tested: number[];
}

export function chooseFields(names: readonly string[], chosen: ChosenColumns, options: ReadOptions): FieldChoice {
  requireDistinct(chosen, options);
  return {
    axes: chosen.positions,
    key: findKeyColumn(names, options),
    tested: rowTestsOf(options).map((test) => testedColumn(test, names, chosen.positions)),
  };
}

/** The key and the tests of a choice, on the columns that `columnAt` gives for their positions. */
export function keyAndTests<Column>(
  { key, tested }: FieldChoice,
  { where = [] }: ReadOptions,
  columnAt: (position: number) => Column,
): { key?: Column; tests: (Column & { test: string })[] } {
  const tests = [where].flat().map((test, i) => ({ ...columnAt(tested[i]), test }));
  return { key: key === undefined ? undefined : columnAt(key), tests };
}

export function usedFields({ axes, key, tested }: FieldChoice): number[] {
  return [...new Set([...axes, ...tested, ...(key === undefined ? [] : [key])])];
}
