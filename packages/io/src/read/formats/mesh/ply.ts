// PLY (Turk 1994), as text and in both byte orders. The rows are the records of the element named `vertex`.
import { HullError, quote } from '@hullwright/core/base/errors';
import { damaged } from '../../../base/bytes.ts';
import { MIB } from '../../../base/limits.ts';
import type { Part, Plan, ReadContext, Reader, ReadOptions, Source } from '../../../base/types.ts';
import { chooseColumns, findKeyColumn, missingColumns, requireDistinct } from '../../shared/columns.ts';
import { rowTestsOf, testedColumn } from '../../shared/row-tests.ts';
import { asUtf8 } from '../../shared/text/encoding.ts';
import { readBinaryBody } from './ply-binary.ts';
import { type Body, endsEarly, readHeader, recordBytes } from './ply-header.ts';
import { readTextBody } from './ply-text.ts';

const PART_BYTES = 16 * MIB;
const MILLISECONDS_PER_MIB = 3;

async function plan(stored: Source, options: ReadOptions): Promise<Plan<Body>> {
  const source = await asUtf8(stored, undefined);
  const header = await readHeader(source);
  const [vertex, ...repeats] = header.elements.filter((element) => element.name === 'vertex');
  if (!vertex) throw new HullError('MISSING_COLUMN', 'the PLY header has no "vertex" element. Export the points too.');
  if (repeats.some(({ properties }) => JSON.stringify(properties) !== JSON.stringify(vertex.properties))) {
    throw damaged('the PLY header has "vertex" elements with different properties');
  }
  const names = vertex.properties.map((property) => property.name);
  const chosen = chooseColumns(names, options);
  if (!chosen) throw missingColumns(names);
  requireDistinct(chosen, options);

  const { positions, ...shape } = chosen;
  const groupPosition = findKeyColumn(names, options);
  const tested = rowTestsOf(options).map((test) => testedColumn(test, names, positions));
  const used = [...positions, groupPosition, ...tested];
  const list = vertex.properties.find(({ lengthType }, i) => lengthType && used.includes(i));
  if (list) throw new HullError('INVALID_POINTS', `the property ${quote(list.name)} is a list. Choose a single value.`);
  const body = { ...header, positions, groupPosition, testPositions: tested.length > 0 ? tested : undefined };
  if (source.size === undefined) return { ...shape, parts: [part(body, 0)] };
  return { ...shape, parts: split(body, source.size) };
}

/** Binary records of one size can be found by arithmetic. From the first list on, the rest is walked in one part. */
function split(body: Body, size: number): Part<Body>[] {
  const parts: Part<Body>[] = [];
  let { start } = body;
  for (const [index, element] of body.elements.entries()) {
    const bytes = body.encoding === 'ascii' ? undefined : recordBytes(element);
    if (bytes === undefined)
      return [...parts, part({ ...body, start, elements: body.elements.slice(index) }, size - start)];
    if (start + element.count * bytes > size) throw endsEarly(element);
    const step = Math.ceil(PART_BYTES / bytes);
    for (let first = 0; element.name === 'vertex' && first < element.count; first += step) {
      const count = Math.min(step, element.count - first);
      parts.push(part({ ...body, start: start + first * bytes, elements: [{ ...element, count }] }, count * bytes));
    }
    start += element.count * bytes;
  }
  return parts;
}

function part(spec: Body, bytes: number): Part<Body> {
  return { spec, bytes, cost: (bytes / MIB) * MILLISECONDS_PER_MIB };
}

async function read(source: Source, body: Body, context: ReadContext): Promise<void> {
  if (body.encoding === 'ascii') await readTextBody(await asUtf8(source, undefined), body, context);
  else await readBinaryBody(source, body, context);
}

export const reader: Reader<Body> = { filters: true, plan, read };
