import { seededRandom } from '@hullwright/core/base/random';
import { expect, test, vi } from 'vitest';
import { JsonBytes } from '../src/write/shared/json-bytes.ts';

const printNumbers = (...args) => Buffer.from(new JsonBytes().numbers(...args).take()).toString();

const bits = new DataView(new ArrayBuffer(8));
function step(x, ulps) {
  bits.setFloat64(0, x);
  bits.setBigInt64(0, bits.getBigInt64(0) + BigInt(ulps));
  return bits.getFloat64(0);
}

const whole = (r, below) => Math.floor(r() * below);
const kinds = {
  'all digits, at every scale': (r) => (r() - 0.5) * 10 ** (whole(r, 26) - 8),
  'short decimals': (r) => Number((r() * 10 ** whole(r, 16)).toFixed(whole(r, 8))),
  'float32 values': (r) => Math.fround(r() * 10 ** (whole(r, 20) - 6)),
  'neighbours of powers of ten': (r) => step(Number(`1e${whole(r, 26) - 8}`), whole(r, 41) - 20),
  'neighbours of powers of two': (r) => step(2 ** (whole(r, 80) - 24), whole(r, 9) - 4),
  'halves and quarters of large numbers': (r) => whole(r, 2 ** 52) / 2 ** whole(r, 12),
  'whole numbers': (r) => whole(r, 2 ** whole(r, 55)) * (r() < 0.5 ? -1 : 1),
  'neighbours of a carry into the upper digits': (r) =>
    step(Number(`${1e8 + whole(r, 9e8)}e-${whole(r, 14)}`), whole(r, 9) - 4),
  extremes: (r) => [5e-324, -Number.MAX_VALUE, -1.2345678901234567e-6, 1e21, 2 ** 31, -0][whole(r, 6)],
};

test.each(Object.keys(kinds))('%s print as JSON.stringify prints them', (kind) => {
  const random = seededRandom(17);
  for (let round = 0; round < 30; round++) {
    const values = Array.from({ length: 3072 }, () => kinds[kind](random));
    expect(`[${printNumbers(values, 0, values.length)}]`).toBe(JSON.stringify(values));
  }
});

test('values come in brackets by pairs', () => {
  expect(printNumbers([9, 9, 1, 2.5, -3, 0.1], 2, 6, 2)).toBe('[1,2.5],[-3,0.1]');
});

test.each([1, 2, 3, 7, 1500])(
  'the printer takes over from the engine in the midst of a text, in tuples of %i',
  (size) => {
    const values = Float64Array.from({ length: 21_000 }, seededRandom(size));
    const out = new JsonBytes().text('[').numbers(values, 0, size, size).text(',');
    expect(out.printer).toBeUndefined();
    out.numbers(values, size, values.length, size).text(']');
    expect(out.printer).toBeDefined();
    const tuples = Array.from({ length: values.length / size }, (_, k) => [
      ...values.subarray(k * size, (k + 1) * size),
    ]);
    expect(Buffer.from(out.take()).toString() === JSON.stringify(size > 1 ? tuples : tuples.flat())).toBe(true);
  },
);

test('without WebAssembly the engine prints everything', () => {
  vi.stubGlobal('WebAssembly', undefined);
  const values = Array.from({ length: 30_000 }, seededRandom(3));
  const out = new JsonBytes().text('[').numbers(values, 0, values.length).text(']');
  vi.unstubAllGlobals();
  expect(out.printer).toBeUndefined();
  expect(Buffer.from(out.take()).toString() === JSON.stringify(values)).toBe(true);
});

test('text of any length and script comes out as UTF-8, between numbers', () => {
  const texts = ['', 'plain', 'aé', '😀', 'x'.repeat(49), 'é'.repeat(200_000)];
  const out = new JsonBytes();
  for (const text of texts) out.text(text).number(7).number(Infinity);
  expect(Buffer.from(out.take()).toString() === texts.map((text) => `${text}7null`).join('')).toBe(true);
});
