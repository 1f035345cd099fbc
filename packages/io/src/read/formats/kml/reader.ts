// KML 2.2 and 2.3 (OGC 12-007r2), with Google's tracks. The rows are the vertices of the placemarks' geometries.

import { HullError, quote } from '@hullwright/core/base/errors';
import { crsOfCode } from '@hullwright/core/globe/crs';
import type { Plan, ReadContext, Reader, ReadOptions, Source } from '../../../base/types.ts';
import { listColumns } from '../../shared/columns.ts';
import { chooseFromLayer } from '../../shared/features/choice.ts';
import { rowTestsOf } from '../../shared/row-tests.ts';
import { warn } from '../../shared/warnings.ts';
import { WGS84_CODE } from '../../shared/xml/features.ts';
import { readXml, wholeDocument } from '../../shared/xml/read.ts';
import { KmlHandler, type KmlSpec, OWN_ATTRIBUTES } from './placemarks.ts';

/** In a test these names mean a coordinate. Any other, such as "height", may be a field of ExtendedData. */
const COORDINATE = /^(x|y|z|lon|lat|longitude|latitude|altitude)$/i;

/** A field of ExtendedData may first appear anywhere, so the names asked for are taken on trust until the end. */
async function plan(source: Source, options: ReadOptions): Promise<Plan<KmlSpec>> {
  const tested = rowTestsOf(options).flatMap(({ column }) => (COORDINATE.test(column) ? [] : [column]));
  const asked = options.groupBy === undefined ? tested : [options.groupBy, ...tested];
  const attributes = [...new Set([...OWN_ATTRIBUTES, ...asked].map((name) => name.trim().toLowerCase()))];
  const [choice, shape] = chooseFromLayer({ attributes, hasZ: true, crs: crsOfCode(WGS84_CODE) }, options);
  return { ...shape, parts: wholeDocument(source, { choice, attributes }) };
}

async function read(source: Source, spec: KmlSpec, context: ReadContext): Promise<void> {
  const handler = new KmlHandler(spec, context);
  await readXml(source, handler.parser, context);
  const unknown = handler.features.used.find((attribute) => !handler.found.has(attribute));
  if (unknown !== undefined && handler.placemarks > 0) {
    const code = unknown === spec.choice.key ? 'MISSING_COLUMN' : 'INVALID_OPTION';
    const cause = `no placemark has a field ${quote(spec.attributes[unknown])}`;
    throw new HullError(code, `${cause}. ${listColumns([...handler.fieldNames])}.`);
  }
  handler.features.flush();
  if (handler.hasLinks) warn(context, 'the files that its NetworkLink elements name were not read.');
}

export const reader: Reader<KmlSpec> = { filters: true, plan, read };
