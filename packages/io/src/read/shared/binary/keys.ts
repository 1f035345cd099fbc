import { viewOf } from '../../../base/bytes.ts';
import type { Sink } from '../../../base/types.ts';
import { keyText } from './key-text.ts';
import type { Scalar, Spans, Strided } from './scalars.ts';

/** A slot is four integers: two words, the key's length plus one (0 if the slot is free), and its group. */
const SLOT = 4;
const SMALL_KEYS = 2 ** 20;

/**
 * Finds each row's group from its key's bytes, so that a key becomes a string only once.
 * A key of up to 8 bytes is its slot's two words, and costs one cache miss.
 * For a longer one the words are a hash and the place of a copy.
 */
export class KeyTable {
  private slots = new Int32Array(256 * SLOT);
  private used = 0;
  /** Each group plus one, by its key as a small integer. Most ids are such, and this misses the cache far less. */
  private readonly small: Int32Array;
  private copies = new Uint8Array(1024);
  private copiesView = viewOf(this.copies);
  private copied = 0;
  private missingGroup: number | undefined;
  private readonly scalar: Scalar;
  private readonly sink: Pick<Sink, 'group'>;
  private readonly remembered: number;

  /** With `remembered`, it starts afresh whenever it holds more keys than that, and may ask `sink` for a key again. */
  constructor(scalar: Scalar, sink: Pick<Sink, 'group'>, remembered = Infinity) {
    this.remembered = remembered;
    this.scalar = scalar;
    this.sink = sink;
    this.small = new Int32Array(scalar.width === 4 || scalar.width === 8 ? SMALL_KEYS : 0);
  }

  /** The group of rows that have no key. */
  missing(): number {
    this.missingGroup ??= this.sink.group(null);
    return this.missingGroup;
  }

  /** Fills `groups`. Rows whose `present` is 0 hold arbitrary bytes, and have no key. */
  ofStrided({ bytes, stride }: Strided, groups: Int32Array, present?: Uint8Array): Int32Array {
    this.forgetIfFull();
    const view = viewOf(bytes);
    const { width } = this.scalar;
    const mayBeSmall = this.small.length > 0;
    for (let i = 0, at = 0; i < groups.length; i++, at += stride) {
      if (present && !present[i]) {
        groups[i] = this.missing();
        continue;
      }
      const low = mayBeSmall && (width === 4 || view.getInt32(at + 4, true) === 0) ? view.getInt32(at, true) : -1;
      if (low < 0 || low >= SMALL_KEYS) groups[i] = this.find(view, at, width);
      else {
        this.small[low] ||= this.groupOf(bytes.subarray(at, at + width)) + 1;
        groups[i] = this.small[low] - 1;
      }
    }
    return groups;
  }

  ofSpans({ bytes, starts, ends }: Spans, groups: Int32Array, present?: Uint8Array): Int32Array {
    this.forgetIfFull();
    const view = viewOf(bytes);
    for (let i = 0; i < groups.length; i++) {
      groups[i] = present && !present[i] ? this.missing() : this.find(view, starts[i], ends[i] - starts[i]);
    }
    return groups;
  }

  private forgetIfFull(): void {
    if (this.used <= this.remembered) return;
    this.slots.fill(0);
    this.used = this.copied = 0;
  }

  private find(view: DataView, start: number, length: number): number {
    if (length > 8) return this.findLong(view, start, length);
    const low = wordAt(view, start, length);
    const high = length > 4 ? view.getInt32(start + length - 4, true) : 0;
    const { slots } = this;
    for (let at = firstSlot(low, high, slots); ; at = (at + SLOT) & (slots.length - 1)) {
      if (slots[at] === low && slots[at + 1] === high && slots[at + 2] === length + 1) return slots[at + 3];
      if (slots[at + 2] === 0) return this.insert(at, low, high, slice(view, start, length));
    }
  }

  private findLong(view: DataView, start: number, length: number): number {
    let hash = view.getInt32(start + length - 4, true);
    for (let i = 0; i < length - 4; i += 4) hash = mix(hash, view.getInt32(start + i, true));
    const { slots } = this;
    for (let at = firstSlot(hash, 0, slots); ; at = (at + SLOT) & (slots.length - 1)) {
      const likely = slots[at] === hash && slots[at + 2] === length + 1;
      if (likely && this.isCopyOf(slots[at + 1], view, start, length)) return slots[at + 3];
      if (slots[at + 2] === 0) {
        const key = slice(view, start, length);
        return this.insert(at, hash, this.copy(key), key);
      }
    }
  }

  private isCopyOf(copy: number, view: DataView, start: number, length: number): boolean {
    const copies = this.copiesView;
    const last = length - 4;
    for (let i = 0; i < last; i += 4)
      if (copies.getInt32(copy + i, true) !== view.getInt32(start + i, true)) return false;
    return copies.getInt32(copy + last, true) === view.getInt32(start + last, true);
  }

  private copy(key: Uint8Array): number {
    if (this.copied + key.length > this.copies.length) {
      const larger = new Uint8Array(2 * (this.copied + key.length));
      larger.set(this.copies);
      this.copies = larger;
      this.copiesView = viewOf(larger);
    }
    this.copies.set(key, this.copied);
    this.copied += key.length;
    return this.copied - key.length;
  }

  private groupOf(key: Uint8Array): number {
    const text = keyText(key, this.scalar);
    return text === null ? this.missing() : this.sink.group(text);
  }

  private insert(at: number, first: number, second: number, key: Uint8Array): number {
    const group = this.groupOf(key);
    const { slots } = this;
    slots[at] = first;
    slots[at + 1] = second;
    slots[at + 2] = key.length + 1;
    slots[at + 3] = group;
    if (++this.used * 2 * SLOT > slots.length) this.slots = grown(slots);
    return group;
  }
}

/** Fresh memory is slow to touch, so a small table grows fourfold, and is copied less often. */
function grown(old: Int32Array): Int32Array<ArrayBuffer> {
  const slots = new Int32Array(old.length * (old.length < 2 ** 20 ? 4 : 2));
  for (let from = 0; from < old.length; from += SLOT) {
    if (old[from + 2] === 0) continue;
    let at = firstSlot(old[from], old[from + 2] > 9 ? 0 : old[from + 1], slots);
    while (slots[at + 2] !== 0) at = (at + SLOT) & (slots.length - 1);
    for (let i = 0; i < SLOT; i++) slots[at + i] = old[from + i];
  }
  return slots;
}

/** The first four bytes of a key, or all of a shorter one. */
function wordAt(view: DataView, start: number, length: number): number {
  if (length >= 4) return view.getInt32(start, true);
  let word = 0;
  for (let i = 0; i < length; i++) word = (word << 8) | view.getUint8(start + i);
  return word;
}

function mix(hash: number, word: number): number {
  const product = Math.imul(hash, 0x9e3779b1);
  return product ^ (product >>> 15) ^ word;
}

function firstSlot(first: number, second: number, slots: Int32Array): number {
  return (mix(mix(first, second), 0) << 2) & (slots.length - 1);
}

function slice(view: DataView, start: number, length: number): Uint8Array {
  return new Uint8Array(view.buffer, view.byteOffset + start, length);
}
