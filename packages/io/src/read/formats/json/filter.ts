// The tests of `where`, on values that come one at a time and in any order.
import { isTestedByValue } from '../../shared/row-tests.ts';
import type { ColumnTests, Judge } from '../../shared/text/row-filter.ts';
import { type JsonScanner, type ScalarKind, unescapeJson } from './scanner.ts';

const judge: Judge = (written, tests) => tests.passesText(unescapeJson(written));

/** The verdicts on one point, position or feature. A value that never comes is judged as missing. */
export class ValueFilter {
  readonly columns: ColumnTests<string | number>[];
  /** Which columns have had a value in any row. */
  readonly seen: Uint8Array;
  private readonly verdicts: Uint8Array;

  constructor(columns: ColumnTests<string | number>[]) {
    this.columns = columns;
    this.seen = new Uint8Array(columns.length);
    this.verdicts = Uint8Array.from(columns, ({ passesMissing }) => Number(passesMissing));
  }

  /** The tested column that the latest key names, or -1. */
  atKey(scanner: JsonScanner): number {
    let index = this.columns.length - 1;
    while (index >= 0 && !scanner.is(this.columns[index].column as string)) index--;
    return index;
  }

  /** The tested column at a position in an array, or -1. */
  atPosition(position: number): number {
    let index = this.columns.length - 1;
    while (index >= 0 && this.columns[index].column !== position) index--;
    return index;
  }

  /** Judges the latest scalar. */
  take(index: number, scanner: JsonScanner, kind: ScalarKind): void {
    const tests = this.columns[index];
    const { bytes, start, end, number } = scanner;
    let passes: boolean;
    if (kind === 'number' && isTestedByValue(number[0])) passes = tests.passesNumber(number[0]);
    else if (start === end || (kind === 'word' && (scanner.is('null') || scanner.is('NaN'))))
      passes = tests.passesMissing;
    else passes = tests.passesBytes(bytes, start, end, judge);
    this.verdicts[index] = Number(passes);
    this.seen[index] = 1;
  }

  /** Whether all tests passed. It makes ready for the next row. */
  finish(): boolean {
    const { verdicts, columns } = this;
    let passes = true;
    for (let k = 0; k < verdicts.length; k++) {
      passes &&= verdicts[k] === 1;
      verdicts[k] = Number(columns[k].passesMissing);
    }
    return passes;
  }
}
