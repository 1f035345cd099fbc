import type { Crs } from '@hullwright/core/base/types';
import { crsOfCode, crsOfWkt } from '@hullwright/core/globe/crs';

/** The system in a field of free text, which holds well-known text, a code, or something that is neither. */
export function crsOfText(written: string): Crs | undefined {
  const text = written.replaceAll('\0', '').trim();
  if (/^[a-z_]+\s*[[(]\s*"/i.test(text)) return crsOfWkt(text);
  return /^[a-z]+:\w+$/i.test(text) ? crsOfCode(text) : undefined;
}
