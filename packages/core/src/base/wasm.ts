// WebAssembly is inlined as text, so that no bundler has a file to lose. A byte is one printable character, after a mark
// if it is one of the rarer high values. That gzips to nine tenths of hexadecimal, and to much less of base64.

/** The unit in which WebAssembly's memory grows. */
export const PAGE_BYTES = 2 ** 16;

/** As in scripts/build-wasm.mjs. */
const FIRST_DIGIT = 35;
const DIGITS = 88;

export function unpack(text: string): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(text.length);
  let length = 0;
  for (let i = 0; i < text.length; i++) {
    const value = text.charCodeAt(i) - FIRST_DIGIT;
    bytes[length] += value < DIGITS ? value : DIGITS * (value - DIGITS + 1);
    if (value < DIGITS) length++;
  }
  return bytes.subarray(0, length);
}
