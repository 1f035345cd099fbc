// Wavefront OBJ. Each `v` line is a row, whether or not a face uses it; a weight or colour after z is left alone.

import { damaged } from '../../../base/bytes.ts';
import type { Reader } from '../../../base/types.ts';
import { chooseAxes } from '../../shared/columns.ts';
import { SPACE } from '../../shared/text/ascii.ts';
import { asUtf8 } from '../../shared/text/encoding.ts';
import { readLines } from '../../shared/text/lines.ts';
import { readHead, requireText, splitText, TEXT_END, type TextRange } from '../../shared/text/window.ts';
import { warn } from '../../shared/warnings.ts';
import { VertexLines } from './vertex-lines.ts';

const LETTER_V = 118;
const MILLISECONDS_PER_MIB = 3;

class ObjLines extends VertexLines {
  protected isVertex(bytes: Uint8Array, start: number, end: number): boolean {
    const first = bytes[start];
    if (first < SPACE && end - start > 1) throw damaged('this line is not text', { line: this.line });
    return first === LETTER_V && end === start + 1;
  }
}

export const reader: Reader<TextRange & { positions: number[] }> = {
  async plan(stored, options) {
    const { positions, ...shape } = chooseAxes('OBJ', options);
    const source = await asUtf8(stored, options.encoding);
    requireText(await readHead(source, 4096));
    return {
      ...shape,
      parts: splitText(source.size, { start: 0, linesBefore: 0 }, { positions }, MILLISECONDS_PER_MIB),
    };
  },

  async read(stored, spec, context) {
    const parser = new ObjLines(spec.positions, context);
    await readLines(await asUtf8(stored, context.options.encoding), spec, context, parser);
    parser.rows.flush();
    if (spec.start === 0 && spec.end === TEXT_END && parser.rows.row === 0) warn(context, 'the file has no "v" lines.');
  },
};
