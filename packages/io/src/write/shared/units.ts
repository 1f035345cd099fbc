import type { Crs } from '@hullwright/core/base/types';
import { definitionOf, unitOf } from '@hullwright/core/globe/crs';
import { isOnGlobe } from '@hullwright/core/globe/types';
import { axisUnitOf, parseWkt } from '@hullwright/core/globe/wkt-tree';
import type { AnyEntry, HullsResult } from '../types.ts';
import { entriesOf, firstOf } from './entries.ts';
import { printable } from './text.ts';

/** How people are shown a result's sizes. */
export interface Units {
  /** The hull's units of length in one that is shown. */
  scale: number;
  /** Of a length (1), an area (2) or a volume (3); empty if it is not known. */
  name(power: number): string;
  inDegrees: boolean;
}

/** The unit of a result's coordinates, or '' if it has none or several. */
export function coordinateUnit(result: HullsResult): string {
  const first = firstOf(entriesOf<AnyEntry>(result));
  const unit = result.unit ?? unitOf(first?.crs) ?? (result.geographic ? 'degree' : '');
  // Heights are never degrees, and may be in feet over a grid in metres.
  const mixed = first && first.dimensions > 2 && (unit === 'degree' || hasOwnHeightUnit(first.crs));
  return mixed ? '' : unit;
}

function hasOwnHeightUnit(crs: Crs | undefined): boolean {
  const vertical = parseWkt(crs?.wkt ?? '')?.children.find(({ keyword }) => /^VERT(_CS|CS|CRS)$/.test(keyword));
  const horizontal = crs && definitionOf(crs);
  if (!vertical || !horizontal) return false;
  const [up, across] = [vertical, horizontal].map((system) => Number(axisUnitOf(system)?.values[1]).toPrecision(5));
  return up !== across;
}

export function unitsOf(result: HullsResult): Units {
  const first = firstOf(entriesOf<AnyEntry>(result));
  const onGlobe = first !== undefined && isOnGlobe(first);
  const unit = onGlobe ? 'km' : printable(coordinateUnit(result));
  const inDegrees = unit === 'degree';
  const name = (power: number): string => {
    if (inDegrees) return power === 1 ? 'degrees' : 'square degrees';
    return unit && power > 1 ? unit + '²³⁴⁵⁶⁷⁸'[power - 2] : unit;
  };
  return { scale: onGlobe ? 1000 : 1, name, inDegrees };
}
