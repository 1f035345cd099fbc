// A scan's binary section is a run of packets. Each data packet has a piece of every field's stream, cut at any byte,
// so record `r` of a field starts at bit `r * bits` of those pieces joined.

import { damaged, uint64At, viewOf } from '../../../base/bytes.ts';
import { logicalOffset, type Pages } from './pages.ts';
import type { Scan } from './scans.ts';

const SECTION_HEADER_BYTES = 32;
const COMPRESSED_VECTOR = 1;
const DATA_PACKET = 1;
const LAST_PACKET_TYPE = 2;

/** Records whose fields are all constant take no room, so nothing else bounds their number. */
const MAX_CONSTANT_RECORDS = 2 ** 24;

/** Records that can be read alone. */
export interface Stretch {
  count: number;
  /** The logical offsets of the packet to start at and of the end of the section. */
  packet: number;
  end: number;
  /** For each field, the bits from that packet on that belong to earlier records. */
  skips: number[];
  bytes: number;
}

export interface Packet {
  length: number;
  /** For each field of a data packet: where its piece starts within the packet, and last where they end. */
  edges?: number[];
}

export async function readPacketHeader(pages: Pages, position: number, end: number, fields: number): Promise<Packet> {
  if (position + 4 > end) throw damaged('a scan has fewer points than it declares');
  const head = viewOf(await pages.view(position, 4, 'a packet'));
  const [type, length] = [head.getUint8(0), head.getUint16(2, true) + 1];
  if (type > LAST_PACKET_TYPE || length % 4 !== 0 || position + length > end)
    throw damaged('a packet has a bad header');
  if (type !== DATA_PACKET) return { length };
  const edges = [6 + 2 * fields];
  const view = viewOf(await pages.view(position, Math.min(length, edges[0]), 'a packet'));
  // The reference implementation writes a packet without streams where it has nothing to store.
  if (length >= 6 && view.getUint16(4, true) === 0) return { length };
  if (length < edges[0] || view.getUint16(4, true) !== fields)
    throw damaged("a packet does not have the scan's fields");
  for (let field = 0; field < fields; field++) edges.push(edges[field] + view.getUint16(6 + 2 * field, true));
  if (edges[fields] > length) throw damaged('the streams of a packet overflow it');
  return { length, edges };
}

/** All the records of a scan that has some. */
export async function wholeScan(pages: Pages, { section, count, fields }: Scan): Promise<Stretch> {
  const header = viewOf(await pages.view(section, SECTION_HEADER_BYTES, "a scan's points"));
  if (header.getUint8(0) !== COMPRESSED_VECTOR) throw damaged("a scan's points are not where the XML section says");
  const [end, packet] = [section + uint64At(header, 8), logicalOffset(uint64At(header, 16))];
  if (end > pages.size) throw damaged("a scan's points lie outside the file");
  const bits = fields.reduce((sum, field) => sum + field.bits, 0);
  const room = bits ? (8 * (end - packet)) / bits : MAX_CONSTANT_RECORDS;
  if (count > room || (bits > 0 && packet < section)) throw damaged(`a scan has no room for its ${count} points`);
  return { count, packet, end, skips: fields.map(() => 0), bytes: end - section };
}

/** Cuts a scan into at most so many stretches, by adding up the pieces in the packets' headers. */
export async function splitScan(pages: Pages, { fields }: Scan, whole: Stretch, pieces: number): Promise<Stretch[]> {
  const starts = [{ first: 0, packet: whole.packet, skips: whole.skips }];
  const bitsBefore = fields.map(() => 0);
  const share = (whole.end - whole.packet) / pieces;
  for (let packet = whole.packet; starts.length < pieces && packet < whole.end; ) {
    // The first record of which no field lies in an earlier packet.
    const first = fields.reduce((most, { bits }, i) => Math.max(most, bits && Math.ceil(bitsBefore[i] / bits)), 0);
    if (first >= whole.count) break;
    if (packet - whole.packet >= share * starts.length && first > starts[starts.length - 1].first) {
      starts.push({ first, packet, skips: fields.map(({ bits }, i) => bits && first * bits - bitsBefore[i]) });
    }
    const { length, edges } = await readPacketHeader(pages, packet, whole.end, fields.length);
    for (let i = 0; edges && i < fields.length; i++) bitsBefore[i] += 8 * (edges[i + 1] - edges[i]);
    packet += length;
  }
  return starts.map(({ first, packet, skips }, i) => {
    const next = starts[i + 1] ?? { first: whole.count, packet: whole.end };
    return { count: next.first - first, packet, end: whole.end, skips, bytes: Math.max(0, next.packet - packet) };
  });
}
