// Groups and tests features by attributes that are stored as bytes, with no string made for a value seen lately.
import type { ReadContext } from '../../../base/types.ts';
import { groupFinder } from '../groups.ts';
import { isTestedByValue, type RowTest, rowTestsOf } from '../row-tests.ts';
import type { FeatureChoice } from './choice.ts';
import type { VertexRows } from './vertex-rows.ts';

/** How one attribute's bytes are read. */
export interface Attribute {
  /** The value as a group's key, or null if it is missing. */
  text(value: Uint8Array): string | null;
  /** A quicker way for a numeric attribute. NaN leaves the value to `text`. */
  number?(view: DataView, start: number, end: number): number;
}

/** Remembered values, and the longest of them: 256 KiB for each attribute, which stays in the processor's cache. */
const MEMO_SLOTS = 4096;
const MEMO_BYTES = 64;

type Answer = (view: DataView, start: number, end: number) => number;

export class AttributeJudge {
  /** Where each attribute's value lies in the current record. A start of -1 says that it has none. */
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  private readonly key?: { attribute: number; groupOf: Answer };
  private readonly tests: { attribute: number; passes: Answer }[];

  constructor(attributes: Attribute[], { key, tested }: FeatureChoice, { sink, options }: ReadContext) {
    this.starts = new Int32Array(attributes.length);
    this.ends = new Int32Array(attributes.length);
    if (key !== undefined) this.key = { attribute: key, groupOf: memoised(attributes[key], groupFinder(sink)) };
    this.tests = rowTestsOf(options).flatMap((test, i) => {
      const { attribute } = tested[i];
      return attribute === undefined ? [] : [{ attribute, passes: tester(attributes[attribute], test) }];
    });
  }

  /** Sets the group and the verdict of the rows to come, from the record at `base`. */
  judge(view: DataView, base: number, rows: VertexRows): void {
    const { key, tests } = this;
    rows.kept = 1;
    for (let i = 0; i < tests.length; i++) rows.kept &= this.ask(tests[i].passes, tests[i].attribute, view, base);
    if (key) rows.group = this.ask(key.groupOf, key.attribute, view, base);
  }

  private ask(answer: Answer, attribute: number, view: DataView, base: number): number {
    const start = this.starts[attribute];
    return start < 0 ? answer(view, -1, -1) : answer(view, base + start, base + this.ends[attribute]);
  }
}

function tester(attribute: Attribute, test: RowTest): Answer {
  const byText = memoised(attribute, (text) => Number(test.passesText(text)));
  const { number } = attribute;
  if (!number) return byText;
  return (view, start, end) => {
    const value = start < 0 ? Number.NaN : number(view, start, end);
    return isTestedByValue(value) ? Number(test.passesNumber(value)) : byText(view, start, end);
  };
}

/** A direct-mapped cache, so that memory stays bounded however many values there are. */
function memoised(attribute: Attribute, answer: (text: string | null) => number): Answer {
  const values = new Uint8Array(MEMO_SLOTS * MEMO_BYTES);
  const lengths = new Int32Array(MEMO_SLOTS).fill(-1);
  const answers = new Int32Array(MEMO_SLOTS);
  return (view, start, end) => {
    if (start < 0) return answer(null);
    const length = end - start;
    let hash = 0;
    for (let at = start; at < end; at++) hash = Math.imul(hash ^ view.getUint8(at), 0x9e3779b1);
    const slot = (hash >>> 16) & (MEMO_SLOTS - 1);
    if (lengths[slot] === length) {
      let same = 0;
      while (same < length && values[slot * MEMO_BYTES + same] === view.getUint8(start + same)) same++;
      if (same === length) return answers[slot];
    }
    const value = new Uint8Array(view.buffer, view.byteOffset + start, length);
    const found = answer(attribute.text(value));
    if (length > MEMO_BYTES) return found;
    values.set(value, slot * MEMO_BYTES);
    lengths[slot] = length;
    answers[slot] = found;
    return found;
  };
}
