// glTF 2.0 and GLB. Each vertex that the default scene draws is a row, in world coordinates, once for each instance.

import { HullError, quote } from '@hullwright/core/base/errors';
import type { Plan, ReadContext, Reader, ReadOptions, Source } from '../../../base/types.ts';
import { chooseAxes } from '../../shared/columns.ts';
import { rowTestsOf, testedColumn } from '../../shared/row-tests.ts';
import { RowBuffer } from '../../shared/text/rows.ts';
import { Accessors } from './accessors.ts';
import { readModel } from './container.ts';
import { isIdentity, transformed } from './matrix.ts';
import { countVertices, drawingsOf } from './scene.ts';
import { placementsOf, restingPoints, usedVertices, wantAccessors } from './vertices.ts';

const COLUMNS = ['x', 'y', 'z', 'node', 'mesh'] as const;
const VERTICES_PER_MILLISECOND = 20_000;
/** Between so many vertices the reader reports progress, and so can be cancelled. */
const PROGRESS_VERTICES = 2 ** 16;

interface Spec {
  positions: number[];
  key?: 'node' | 'mesh';
}

function keyOf({ groupBy }: ReadOptions): Spec['key'] {
  const key = groupBy?.toLowerCase();
  if (key === undefined || key === 'node' || key === 'mesh') return key;
  throw new HullError('MISSING_COLUMN', `a model has no column ${quote(groupBy)}. Give \`groupBy\` "node" or "mesh".`);
}

async function plan(source: Source, options: ReadOptions): Promise<Plan<Spec>> {
  const { positions, ...shape } = chooseAxes('glTF', { ...options, groupBy: undefined });
  for (const test of rowTestsOf(options)) testedColumn(test, COLUMNS);
  const spec = { positions, key: keyOf(options) };
  const { json } = await readModel(source);
  const vertices = countVertices(json, drawingsOf(json));
  const warnings = vertices === 0 ? ['the scene of the model has no vertices.'] : undefined;
  return { ...shape, warnings, parts: [{ spec, bytes: source.size ?? 0, cost: vertices / VERTICES_PER_MILLISECOND }] };
}

async function read(source: Source, { positions, key }: Spec, context: ReadContext): Promise<void> {
  const model = await readModel(source);
  const { json } = model;
  const drawings = drawingsOf(json);
  const total = countVertices(json, drawings);
  const accessors = new Accessors(model);
  for (const drawing of drawings) wantAccessors(json, drawing, accessors);
  const values = await accessors.decode();

  const tests = rowTestsOf(context.options).map((test) => ({ test, column: testedColumn(test, COLUMNS) }));
  const rows = new RowBuffer(positions.length, context, tests.length > 0);
  const onAxes = tests.filter(({ column }) => column < 3);
  const onFloat32 = onAxes.map(({ test, column }) => ({ test: test.forFloat32(), column }));
  for (const drawing of drawings) {
    const used = usedVertices(json, drawing, values);
    if (used.length === 0) continue;
    const points = restingPoints(drawing, values);
    const group = key ? context.sink.group(drawing[key]) : 0;
    const isChosen = tests.every(
      ({ test, column }) => column < 3 || test.passesText(drawing[COLUMNS[column] as 'node' | 'mesh']),
    );
    for (const matrix of placementsOf(json, drawing, values)) {
      const isAsStored = onAxes.length > 0 && points instanceof Float32Array && isIdentity(matrix);
      const axisTests = isAsStored ? onFloat32 : onAxes;
      for (let i = 0; i < used.length; i++) {
        const at = 3 * used[i];
        for (let k = 0; k < positions.length; k++)
          rows.values[rows.slot + k] = transformed(matrix, points, at, positions[k]);
        let passes = isChosen;
        for (const { test, column } of axisTests) passes &&= test.passesNumber(transformed(matrix, points, at, column));
        if (rows.groups) rows.groups[rows.length] = group;
        rows.commitMarked(passes);
        if (rows.row % PROGRESS_VERTICES !== 0) continue;
        context.sink.progress(Math.floor((source.size ?? 0) * Math.min(1, rows.row / total)));
        // In the calling thread, a read is where signals and timers get their turn.
        await source.read(new Uint8Array(0), 0);
      }
    }
  }
  rows.flush();
  context.sink.progress(source.size ?? 0);
}

export const reader: Reader<Spec> = { filters: true, plan, read };
