import { seededRandom } from '@hullwright/core/random';
import { scanDecimal } from '@hullwright/io/read/text/decimal';
import { expect, test } from 'vitest';

const out = new Float64Array(1);
const random = seededRandom(4);
const below = (limit) => Math.floor(random() * limit);

function mismatches(texts) {
  return texts.filter((text) => {
    const end = scanDecimal(Buffer.from(`${text}\n`), 0, 46, out, 0);
    if (!Number.isFinite(Number(text))) return end !== -1;
    return end !== text.length || !Object.is(out[0], Number(text));
  });
}

test('edge cases round as Number() rounds them, and overflow is refused', () => {
  const cases = `0 -0 -0.000 +1 1. .5 -.5e1 0e999 -0e-30 1e22 1e23 1E+5 9007199254740993 9007199254740992.000000000000000001
    5e-324 2.4703282292062327e-324 2.4703282292062328e-324 2.2250738585072011e-308 1.7976931348623157e308
    1.7976931348623159e308 1e400 1e-400 1e99999999999 000000000000000000001.5 0.${'0'.repeat(400)}1e401 ${'9'.repeat(400)}`;
  expect(mismatches(cases.split(/\s+/))).toEqual([]);
});

test('random doubles read back from every length of text', () => {
  const bits = new Uint32Array(2);
  const texts = Array.from({ length: 60_000 }, (_, i) => {
    bits.set([below(2 ** 32), below(0x7fe00000)]);
    const value = i % 2 ? new Float64Array(bits.buffer)[0] : (random() - 0.5) * 10 ** below(9);
    return i % 3 ? value.toPrecision(1 + below(36)) : String(value);
  });
  expect(mismatches(texts)).toEqual([]);
});

test('values at and beside the midpoint of two doubles round the right way', () => {
  const texts = Array.from({ length: 10_000 }, () => {
    const odd = 2n * (2n ** 52n + BigInt(below(2 ** 52))) + 1n;
    const shift = below(30);
    const padding = below(20);
    const digits = odd * 5n ** BigInt(shift) * 10n ** BigInt(padding);
    return [-1n, 0n, 1n].map((step) => `${digits + step}e-${shift + padding}`);
  });
  expect(mismatches(texts.flat())).toEqual([]);
});

test('text without digits is no number', () => {
  for (const text of ['', '-', '.', '+.', 'e5', '1e', '1e+', '--1']) {
    expect(scanDecimal(Buffer.from(`${text}\n`), 0, 46, out, 0), text).toBe(-1);
  }
});
