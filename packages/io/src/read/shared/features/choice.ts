// What the options ask of a file of features: geometries whose vertices are the rows, and attributes that they share.

import { HullError, quote } from '@hullwright/core/base/errors';
import type { Crs } from '@hullwright/core/base/types';
import { isGeographic, unitOf } from '@hullwright/core/globe/crs';
import type { Plan, ReadOptions } from '../../../base/types.ts';
import { XYZ } from '../axes.ts';
import { axisNamed, findKeyColumn, listColumns, requireDistinct } from '../columns.ts';
import { rowTestsOf, testedColumn } from '../row-tests.ts';

export interface FeatureChoice {
  /** For each axis of the hull: 0, 1 or 2 for a vertex's x, y or z. */
  axes: number[];
  /** The attribute to group by. */
  key?: number;
  /** For each test of `where`, its attribute or else its coordinate. */
  tested: { attribute?: number; axis?: number }[];
}

interface Layer {
  attributes: readonly string[];
  hasZ: boolean;
  crs?: Crs;
}

/** Resolves the options' columns, and gives the rest of a plan but for its parts. */
export function chooseFromLayer(layer: Layer, options: ReadOptions): [FeatureChoice, Omit<Plan, 'parts'>] {
  const { attributes, hasZ, crs } = layer;
  const coordinates = XYZ.slice(0, hasZ ? 3 : 2);
  const inDegrees = isGeographic(crs) === true;
  const dimensions = options.dimensions ?? options.columns?.length ?? (hasZ && !inDegrees ? 3 : 2);
  if (dimensions > coordinates.length) {
    throw new HullError('MISSING_COLUMN', 'the geometries have no z. Pass `dimensions: 2`.');
  }
  const axes = options.columns?.map((wanted) => findAxis(coordinates, wanted)) ?? [0, 1, 2].slice(0, dimensions);
  requireDistinct({ positions: axes, dimensions, geographic: inDegrees }, options);

  const names = [...attributes, ...coordinates];
  const tested = rowTestsOf(options).map((test) => {
    const isAttribute = attributes.some((name) => name.toLowerCase() === test.column.toLowerCase());
    const axis = isAttribute ? -1 : axisNamed(test.column);
    if (axis >= 0 && axis < coordinates.length) return { axis };
    const position = testedColumn(test, names);
    return position < attributes.length ? { attribute: position } : { axis: position - attributes.length };
  });
  const key = findKeyColumn(attributes, options);
  // The reference system says nothing of axes in another order.
  const onMap = crs !== undefined && axes[0] === 0 && axes[1] === 1;
  const system = onMap ? { geographic: inDegrees, crs, unit: unitOf(crs) } : { geographic: false };
  return [
    { axes, key, tested },
    { dimensions, ...system },
  ];
}

/** The attributes that a choice looks at. */
export function usedAttributes({ key, tested }: FeatureChoice): number[] {
  return [...new Set([key, ...tested.map(({ attribute }) => attribute)])].filter((used) => used !== undefined);
}

function findAxis(coordinates: string[], wanted: string | number): number {
  const axis = /^\d+$/.test(String(wanted)) ? Number(wanted) - 1 : axisNamed(String(wanted));
  if (axis >= 0 && axis < coordinates.length) return axis;
  const cause = `\`columns\` chooses among the coordinates of the geometries, and ${quote(wanted)} is none of them`;
  throw new HullError('MISSING_COLUMN', `${cause}. ${listColumns(coordinates)}.`);
}
