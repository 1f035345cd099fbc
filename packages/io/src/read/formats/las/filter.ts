// Which points are kept: those that pass `where`, and are not withheld.

import { HullError, quote } from '@hullwright/core/base/errors';
import { Scratch } from '../../../base/scratch.ts';
import type { PartNotes, ReadOptions } from '../../../base/types.ts';
import { RowTest, rowTestsOf, testedColumn } from '../../shared/row-tests.ts';
import { warn } from '../../shared/warnings.ts';
import { type Axis, type BitField, FLAGS_BYTE, fieldNamed, fieldNames, valueOfBits } from './fields.ts';
import type { LasHeader } from './header.ts';

export interface PointFilter {
  /** Each test as it was written, with the coordinate or field that it is of. */
  tests: { text: string; of: Axis | BitField }[];
  /** The bit of the flags that marks a withheld point, or 0 if such points are kept. */
  withheld: number;
}

const WITHHELD_POINTS =
  'Points marked as withheld were left out, as the LAS specification asks. To keep them, pass `where: "withheld=0,1"`.';

/** Clears the marks of the records that fail a test. */
type Masker = (records: DataView, size: number, keep: Uint8Array) => void;

export function axisOf({ scales, offsets }: LasHeader, axis: number): Axis {
  return { at: axis * 4, scale: scales[axis], offset: offsets[axis] };
}

export function pointFilter(header: LasHeader, options: ReadOptions): PointFilter {
  const { format } = header;
  const names = ['x', 'y', 'z', ...fieldNames(format)];
  const texts = [options.where ?? []].flat();
  const tests = rowTestsOf(options).map((test, i) => {
    const named = fieldNamed(test.column, format);
    const position = named ? -1 : testedColumn(test, names);
    requireNumbers(test);
    return { text: texts[i], of: named ?? fieldNamed(names[position], format) ?? axisOf(header, position) };
  });
  const withheld = fieldNamed('withheld', format) as BitField;
  const isNamed = tests.some(({ of }) => of === withheld) || fieldNamed(options.groupBy ?? '', format) === withheld;
  return { tests, withheld: isNamed ? 0 : 1 << withheld[1] };
}

/** A test such as `classification!=noise` would quietly keep every point. */
function requireNumbers({ texts }: RowTest): void {
  const word = texts.find((operand) => Number.isNaN(Number(operand)));
  if (word === undefined) return;
  const found = `\`where\` compares a LAS field with ${quote(word)}`;
  throw new HullError('INVALID_OPTION', `${found}. Give numbers, as in classification!=7,18 or withheld=0.`);
}

/**
 * A function that gives the mask for a block of records of `size` bytes, or undefined if it keeps them all. `flags` has
 * every flag that is set in any of them, so that a block with nothing withheld costs nothing.
 */
export function recordMasker(
  { tests, withheld }: PointFilter,
  size: number,
  notes: PartNotes,
): (records: DataView, rows: number, flags: number) => Uint8Array | undefined {
  const maskers = tests.map(({ text, of }) =>
    Array.isArray(of) ? fieldMasker(new RowTest(text), of) : axisMasker(new RowTest(text), of),
  );
  const room = new Scratch();
  return (records, rows, flags) => {
    if (maskers.length === 0 && (flags & withheld) === 0) return undefined;
    const keep = room.bytes(rows).fill(1);
    for (const mask of maskers) mask(records, size, keep);
    if (flags & withheld) {
      for (let i = 0; i < rows; i++) if (records.getUint8(i * size + FLAGS_BYTE) & withheld) keep[i] = 0;
      warn({ notes }, WITHHELD_POINTS);
    }
    return keep.includes(0) ? keep : undefined;
  };
}

/** No field has more than 16 bits, so the test is asked once about each value. */
function fieldMasker(test: RowTest, field: BitField): Masker {
  const [byte, lowestBit, bits] = field;
  const passes = new Uint8Array(1 << bits).map((_, raw) => Number(test.passesNumber(valueOfBits(raw, field))));
  return (records, size, keep) => {
    for (let i = 0; i < keep.length; i++) {
      keep[i] &= passes[(records.getUint16(i * size + byte, true) >> lowestBit) & (passes.length - 1)];
    }
  };
}

function axisMasker(test: RowTest, { at, scale, offset }: Axis): Masker {
  return (records, size, keep) => {
    for (let i = 0; i < keep.length; i++) {
      if (!test.passesNumber(records.getInt32(i * size + at, true) * scale + offset)) keep[i] = 0;
    }
  };
}
