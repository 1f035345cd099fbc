// The header of OFF, as the Geomview manual gives it: [ST][C][N][4][n]OFF, a dimension after n, and three counts.
import { quote } from '@hullwright/core/base/errors';
import { damaged, readRange, viewOf } from '../../../base/bytes.ts';
import { limitExceeded, MAX_HEADER_BYTES, MIB } from '../../../base/limits.ts';
import type { Source } from '../../../base/types.ts';
import { skipLine } from '../../shared/text/ascii.ts';
import { decode, markLength } from '../../shared/text/encoding.ts';
import { readHead } from '../../shared/text/window.ts';

export interface OffHeader {
  /** Coordinates of a vertex, without the homogeneous one that follows them if `isHomogeneous`. */
  coordinates: number;
  isHomogeneous: boolean;
  vertices: number;
  faces: number;
  start: number;
  linesBefore: number;
  /** Set for the binary form: the floats of a vertex, with its normal, colour and texture coordinates. */
  floats?: number;
}

const KEYWORD = /^(ST)?(C)?(N)?(4)?(n)?OFF/;

/** More coordinates than any model has, and few enough to name each. */
const MAX_COORDINATES = 1024;

export async function readOffHeader(source: Source): Promise<OffHeader> {
  const head = await readHead(source);
  const numbers: number[] = [];
  let keyword: (string | undefined)[] | undefined;
  for (let at = markLength(head.bytes), line = 1, limit = head.wholeLines(); at < limit; line++) {
    const next = skipLine(head.bytes, at);
    let text = decode(head.bytes, at, next).replace(/#.*/s, '').trim();
    at = next;
    if (text === '') continue;
    // The keyword may be missing, or have the counts joined to it.
    if (!keyword) {
      keyword = KEYWORD.exec(text) ?? [''];
      text = text.slice(keyword[0]?.length).trim();
    }
    const [, texture, colour, normal, homogeneous, sized] = keyword;
    const wanted = sized ? 4 : 3;
    const isBinary = text === 'BINARY' && numbers.length === 0;
    if (isBinary) {
      const view = viewOf(await readRange(source, at, 4 * wanted, 'the OFF header'));
      for (let k = 0; k < wanted; k++, at += 4) numbers.push(view.getUint32(4 * k));
    } else if (/^(\d{1,15}(\s+|$)){0,4}$/.test(text)) numbers.push(...(text.match(/\d+/g) ?? []).map(Number));
    else throw damaged(`${quote(text)} stands where the counts of an OFF header belong`, { line });
    // The count of edges is never used, and some writers leave it out.
    if (numbers.length < wanted - 1) continue;

    const [coordinates, vertices, faces] = sized ? numbers : [3, ...numbers];
    if (numbers.length > wanted || coordinates < 2 || coordinates > MAX_COORDINATES) {
      throw damaged(`the OFF header has the counts ${numbers.join(' ')}`, { line });
    }
    const extras = (homogeneous ? 1 : 0) + (normal ? coordinates : 0) + (colour ? 4 : 0) + (texture ? 2 : 0);
    const place = { start: Math.min(at, head.length), linesBefore: line };
    const floats = isBinary ? coordinates + extras : undefined;
    return { coordinates, isHomogeneous: Boolean(homogeneous), vertices, faces, floats, ...place };
  }
  if (head.done) throw damaged('the text ends inside the OFF header');
  throw limitExceeded('the OFF header', `${MAX_HEADER_BYTES / MIB} MiB`, 'Remove some of its comments');
}
