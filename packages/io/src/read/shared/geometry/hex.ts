/** By byte: the value of a hexadecimal digit in either case, or -1. */
export const HEX_DIGITS = /* @__PURE__ */ Int8Array.from({ length: 256 }, (_, byte) =>
  '0123456789abcdef'.indexOf(String.fromCharCode(byte).toLowerCase()),
);
