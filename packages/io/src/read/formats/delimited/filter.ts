// The tests of `where`, on the cells of a row and on its coordinates.

import type { ReadOptions } from '../../../base/types.ts';
import { isTestedByValue } from '../../shared/row-tests.ts';
import { SPACE } from '../../shared/text/ascii.ts';
import { scanDecimal } from '../../shared/text/decimal.ts';
import { type ColumnTests, type Judge, sortTests, type Tested } from '../../shared/text/row-filter.ts';
import { type Cells, unquote } from './cells.ts';
import { type DecimalMark, parseCell } from './numbers.ts';

export class CellFilter {
  /** The tests of cells that are not coordinates. */
  readonly columns: ColumnTests<number>[];
  /** The tests of coordinates, by axis. */
  readonly axes: ColumnTests<number>[];
  private readonly decimal: DecimalMark;
  private readonly mark: number;
  private readonly number = new Float64Array(1);

  constructor(options: ReadOptions, tested: Tested<number>[], decimal: DecimalMark) {
    const { columns, ordinates } = sortTests(options, tested);
    this.columns = columns;
    this.axes = ordinates;
    this.decimal = decimal;
    this.mark = decimal.charCodeAt(0);
  }

  passesCell(tests: ColumnTests<number>, bytes: Uint8Array, start: number, end: number): boolean {
    while (end > start && bytes[end - 1] <= SPACE) end--;
    if (start === end) return tests.passesMissing;
    const { number } = this;
    const isNumber = scanDecimal(bytes, start, this.mark, number, 0) === end && isTestedByValue(number[0]);
    return isNumber ? tests.passesNumber(number[0]) : tests.passesBytes(bytes, start, end, this.judge);
  }

  passesCells({ bytes, starts, ends, count }: Cells): boolean {
    return this.columns.every((tests) => {
      const { column } = tests;
      return column < count ? this.passesCell(tests, bytes, starts[column], ends[column]) : tests.passesMissing;
    });
  }

  /** Whether the coordinates that start at `slot` pass. */
  passesAxes(values: Float64Array, slot: number): boolean {
    const { axes } = this;
    for (let k = 0; k < axes.length; k++) if (!axes[k].passesNumber(values[slot + axes[k].column])) return false;
    return true;
  }

  /** A number in any spelling that a coordinate may have is compared by its value, and matched by its text too. */
  private readonly judge: Judge = (written, { tests, passesMissing }) => {
    const text = unquote(written);
    if (text === '') return passesMissing;
    const value = parseCell(text, this.decimal);
    return tests.every((test) => {
      if (test.compares) return test.passesNumber(value);
      const byText = test.passesText(text);
      if (!isTestedByValue(value)) return byText;
      return test.operator === '=' ? byText || test.passesNumber(value) : byText && test.passesNumber(value);
    });
  };
}
