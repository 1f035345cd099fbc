// An E57 file is cut into pages that each end in a checksum. A physical offset counts those, and a logical one does not.
import { HullError } from '@hullwright/core/base/errors';
import { damaged, hasPrefix, readExactly, readRange, uint64At, viewOf } from '../../../base/bytes.ts';
import type { Source } from '../../../base/types.ts';
import { crc32c } from './crc32c.ts';

const HEADER_BYTES = 48;

/** Version 1 of the standard has no other size of page. */
const PAGE_BYTES = 1024;
const PAYLOAD_BYTES = PAGE_BYTES - 4;

export function logicalOffset(physical: number): number {
  if (!(physical >= 0 && physical % PAGE_BYTES < PAYLOAD_BYTES))
    throw damaged(`there is no data at offset ${physical}`);
  return physical - 4 * Math.floor(physical / PAGE_BYTES);
}

/** Reads logical ranges, and checks each page that it fetches. */
export class Pages {
  /** The logical size of the file. */
  readonly size: number;
  private buffer = new Uint8Array(0);
  private start = 0;
  private end = 0;
  private readonly source: Source;
  private readonly ahead: number;

  /** Each fetch brings at least `ahead` bytes. */
  constructor(source: Source, ahead = 0) {
    this.source = source;
    this.ahead = ahead;
    this.size = Math.floor((source.size ?? 0) / PAGE_BYTES) * PAYLOAD_BYTES;
  }

  /** The bytes are good until the next call. */
  async view(position: number, length: number, what: string): Promise<Uint8Array> {
    if (position + length > this.size) throw damaged(`${what} lies outside the file`);
    if (position < this.start || position + length > this.end) {
      await this.fetch(position, Math.min(this.size, position + Math.max(length, this.ahead)));
    }
    return this.buffer.subarray(position - this.start, position - this.start + length);
  }

  private async fetch(from: number, to: number): Promise<void> {
    const first = Math.floor(from / PAYLOAD_BYTES);
    const count = Math.ceil(to / PAYLOAD_BYTES) - first;
    const old = this.buffer;
    if (count * PAGE_BYTES > old.length) this.buffer = new Uint8Array((count + 1) * PAGE_BYTES);
    const { buffer } = this;
    const held = from >= this.start && from < this.end ? this.end / PAYLOAD_BYTES - first : 0;
    const heldFrom = first * PAYLOAD_BYTES - this.start;
    if (held > 0) buffer.set(old.subarray(heldFrom, heldFrom + held * PAYLOAD_BYTES));

    await readExactly(
      this.source,
      buffer.subarray(held * PAGE_BYTES, count * PAGE_BYTES),
      (first + held) * PAGE_BYTES,
      'a page',
    );
    const view = viewOf(buffer);
    for (let page = held; page < count; page++) {
      const at = page * PAGE_BYTES;
      if (crc32c(view, at, at + PAYLOAD_BYTES) !== view.getInt32(at + PAYLOAD_BYTES)) {
        throw damaged(`the page at byte ${(first + page) * PAGE_BYTES} fails its checksum`);
      }
      buffer.copyWithin(page * PAYLOAD_BYTES, at, at + PAYLOAD_BYTES);
    }
    this.start = first * PAYLOAD_BYTES;
    this.end = (first + count) * PAYLOAD_BYTES;
  }
}

/** Checks the file's header, and gives the logical range of its XML. */
export async function locateXml(source: Source, pages: Pages): Promise<{ start: number; length: number }> {
  const unchecked = await readRange(source, 0, HEADER_BYTES, 'the header');
  if (!hasPrefix(unchecked, 'ASTM-E57') || viewOf(unchecked).getUint32(8, true) > 1) {
    const advice = 'Export it again, or name its format with `format`';
    throw new HullError('UNSUPPORTED_FORMAT', `this does not start as version 1 of E57 does. ${advice}.`);
  }
  const header = viewOf(await pages.view(0, HEADER_BYTES, 'the first page'));
  const [length, xmlOffset, xmlLength, pageBytes] = [16, 24, 32, 40].map((at) => uint64At(header, at));
  if (pageBytes !== PAGE_BYTES) throw damaged(`the header gives pages of ${pageBytes} bytes`);
  if (length > (source.size ?? 0)) throw damaged(`the file has ${source.size} of its ${length} bytes`);
  return { start: logicalOffset(xmlOffset), length: xmlLength };
}
