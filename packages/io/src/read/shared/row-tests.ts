// The tests of `where`. A reader finds each test's column, asks the test about each value, and gives its sink a mask.

import { HullError, quote } from '@hullwright/core/base/errors';
import type { ReadOptions } from '../../base/types.ts';
import { XYZ } from './axes.ts';
import { listColumns } from './columns.ts';
import { floatText } from './float-text.ts';

type Operator = '=' | '!=' | '<' | '<=' | '>' | '>=';

const SYNTAX = /^\s*([^=!<>]*[^=!<>\s])\s*(!=|<=|>=|=|<|>)(?![=<>])\s*(\S.*?)\s*$/s;
const DECIMAL = /^\s*[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?\s*$/i;

/** A value up to its comma: in double quotes, within which a quote is doubled, or else bare. */
const VALUE = /\s*(?:"((?:[^"]|"")*)"\s*|([^",\s][^,]*))(,|$)/gy;

/** The values of a list, or none if one is empty or its quotes do not close. */
function valuesIn(list: string): string[] {
  const matches = [...list.matchAll(VALUE)];
  const values = matches.map(([, quoted, bare]) => bare?.trim() ?? quoted.replaceAll('""', '"'));
  return matches.at(-1)?.[3] === '' && !values.includes('') ? values : [];
}

function written(value: string): string {
  return /^[\s"=<>]|,|\s$/.test(value) ? `"${value.replaceAll('"', '""')}"` : value;
}

function numberIn(text: string): number {
  return DECIMAL.test(text) ? Number(text) : NaN;
}

/** Whether a number may be tested by its value. A longer whole number may be an id, which only its text tells apart. */
export function isTestedByValue(value: number): boolean {
  return Math.abs(value) < 2 ** 53;
}

/** A missing value equals nothing and is in no order, so it passes only `!=`. */
export class RowTest {
  readonly column: string;
  readonly operator: Operator;
  /** The operands as they were written, without their quotes. */
  readonly texts: string[];
  private readonly numbers: number[];

  constructor(test: string) {
    const [, column, operator, operand = ''] = SYNTAX.exec(test) ?? [];
    this.column = column;
    this.operator = operator as Operator;
    this.texts = valuesIn(operand);
    this.numbers = this.texts.map(numberIn);
    if (column && this.texts.length > 0 && !(this.compares && Number.isNaN(numberIn(operand)))) return;
    const forms = 'column=a,b or column!=a,"b, with a comma", or a column, one of < <= > >= and a number, as in z<500';
    throw new HullError('INVALID_OPTION', `\`where\` cannot read the test ${quote(test)}. Give ${forms}.`);
  }

  /** Whether it asks for the order of values, and not for their equality. */
  get compares(): boolean {
    return this.operator !== '=' && this.operator !== '!=';
  }

  withOperands(change: (operand: string) => string): RowTest {
    return new RowTest(`${this.column}${this.operator}${this.texts.map(change).map(written).join()}`);
  }

  /** The same test for float32 values. For every operator, 0.1 means the float32 that is shown as 0.1. */
  forFloat32(): RowTest {
    return this.withOperands((operand) => {
      const nearest = Math.fround(numberIn(operand));
      const isShown = Number.isFinite(nearest) && Number(floatText(nearest, 4)) === Number(operand);
      return isShown ? String(nearest) : operand;
    });
  }

  /** For a numeric column, in which NaN is missing. */
  passesNumber(value: number): boolean {
    const { numbers } = this;
    // biome-ignore format: one operator a line
    switch (this.operator) {
      case '<': return value < numbers[0];
      case '<=': return value <= numbers[0];
      case '>': return value > numbers[0];
      case '>=': return value >= numbers[0];
    }
    let listed = false;
    for (let k = 0; k < numbers.length; k++) listed ||= numbers[k] === value;
    return listed === (this.operator === '=');
  }

  /**
   * For a column's text, as `groupBy` gives it. Numbers match by value, so that `7` finds `7.0`; but not whole numbers
   * too long for a double, which as identifiers would match their neighbours.
   */
  passesText(text: string | null): boolean {
    if (text === null) return this.operator === '!=';
    const value = numberIn(text);
    if (this.compares) return this.passesNumber(value);
    const listed = this.texts.includes(text) || (isTestedByValue(value) && this.numbers.includes(value));
    return listed === (this.operator === '=');
  }

  /** Clears the marks of the rows that fail, where row `i` has the value `values[i * stride]`. */
  mask(values: ArrayLike<number>, stride: number, keep: Uint8Array): void {
    for (let i = 0; i < keep.length; i++) if (!this.passesNumber(values[i * stride])) keep[i] = 0;
  }
}

/** Refuses a malformed test. */
export function rowTestsOf({ where = [] }: Pick<ReadOptions, 'where'>): RowTest[] {
  return [where].flat().map((test) => {
    if (typeof test === 'string') return new RowTest(test);
    throw new HullError('INVALID_OPTION', `\`where\` holds ${quote(test)}. Give text such as "z<500".`);
  });
}

/**
 * The position in `names` of a test's column: by its exact name, else in any letter case, else x, y or z for the
 * columns at `axes`, else by its 1-based position. An unknown column is a wrong call.
 */
export function testedColumn({ column }: RowTest, names: readonly string[], axes: readonly number[] = []): number {
  const lower = column.toLowerCase();
  const found = [
    names.indexOf(column),
    names.findIndex((name) => name.trim().toLowerCase() === lower),
    axes[XYZ.indexOf(lower)] ?? -1,
    /^\d+$/.test(column) && Number(column) <= names.length ? Number(column) - 1 : -1,
  ].find((position) => position >= 0);
  if (found !== undefined) return found;
  throw new HullError('INVALID_OPTION', `\`where\` names no column: ${quote(column)}. ${listColumns(names)}.`);
}
