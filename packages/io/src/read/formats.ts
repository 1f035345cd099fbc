import type { Reader } from '../types.ts';

export interface Format {
  name: string;
  extensions: string[];
  /** Whether a file that starts with `head` is surely of this format. */
  sniff?(head: Uint8Array, size: number | undefined): boolean;
  /** Set if the reader jumps about in the file, and so cannot take a stream. */
  seeks?: boolean;
  /** Readers load on demand, and bring their libraries with them. */
  load(): Promise<{ reader: Reader<never> | Reader }>;
}

export const formats: Format[] = [];
