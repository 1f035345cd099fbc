// Each result as rows and columns, for CSV and Arrow.

import type { Measures } from '@hullwright/core/measures/measure';
import type { AnyEntry, CloudResult, EnvelopeResult, HullsResult, LayersResult, Result } from '../types.ts';
import { areGroups, entriesOf, firstOf } from './entries.ts';
import { cornerCount } from './text.ts';

export interface Column {
  name: string;
  type: 'key' | 'whole' | 'double';
}

/** NaN is a missing number, and null a missing key. */
export type Cell = number | string | null;

/** Some rows. Each column is a function of the row, or a value that all of them share. */
export interface Run {
  length: number;
  cells: (Cell | ((row: number) => number))[];
}

export interface Table {
  columns: Column[];
  runs: Iterable<Run>;
}

const AXES = ['x', 'y', 'z'];

/** x, y and z; above three dimensions x1, x2 and so on. */
export function axisNames(dimensions: number): string[] {
  return dimensions > 3 ? Array.from({ length: dimensions }, (_, k) => `x${k + 1}`) : AXES.slice(0, dimensions);
}

const whole = (name: string): Column => ({ name, type: 'whole' });
const double = (name: string): Column => ({ name, type: 'double' });

export function tableOf(result: Result): Table {
  if (result.type === 'hulls') return hullTable(result);
  if (result.type === 'layers') return layerTable(result);
  return result.type === 'envelope' ? envelopeTable(result) : cloudTable(result);
}

/** A row for each corner or, with a boundary, for each row on it. */
function hullTable(result: HullsResult): Table {
  const entries = entriesOf<AnyEntry>(result);
  const model = firstOf(entries, (entry) => cornerCount(entry) > 0) ?? firstOf(entries);
  const columns: Column[] = [
    ...(areGroups(result.hulls) ? [{ name: 'group', type: 'key' } as const] : []),
    whole('index'),
    ...axisNames(model?.dimensions ?? 2).map(double),
    ...(model?.boundary ? [whole('corner')] : []),
    ...(model?.measures ? Object.keys(figuresOf(model, model.measures)).map(double) : []),
  ];
  function* runs(): Generator<Run> {
    for (const entry of entries) if (cornerCount(entry) > 0) yield hullRun(entry);
  }
  return { columns, runs: runs() };
}

function hullRun(entry: AnyEntry): Run {
  const { group, indices, boundary, vertices, dimensions, measures } = entry;
  const rows = boundary ?? indices;
  const corners = boundary && cornersAlong(boundary, indices);
  const cells: Run['cells'] = group === undefined ? [] : [group];
  cells.push((i) => rows[i] ?? NaN);
  for (let k = 0; k < dimensions; k++) {
    // A hull keeps coordinates for its corners only.
    if (corners) cells.push((i) => (corners[i] < 0 ? NaN : vertices[dimensions * corners[i] + k]));
    else cells.push((i) => vertices[dimensions * i + k]);
  }
  if (corners) cells.push((i) => (corners[i] < 0 ? 0 : 1));
  if (measures) cells.push(...Object.values(figuresOf(entry, measures)));
  return { length: boundary?.length ?? cornerCount(entry), cells };
}

/** Each boundary row's position among the corners, or -1. Both lists are in the same order. */
function cornersAlong(boundary: Float64Array, indices: Float64Array): Int32Array {
  let next = 0;
  return Int32Array.from(boundary, (row) => (row === indices[next] ? next++ : -1));
}

/** The measures that are single numbers. */
export function figuresOf(entry: AnyEntry, measures: Measures): Record<string, number> {
  const figures: Record<string, number> = { area: entry.area };
  const addPoint = (name: string, point?: number[] | null): void => {
    for (let k = 0; k < entry.dimensions; k++) figures[`${name}_${AXES[k]}`] = point?.[k] ?? NaN;
  };
  if ('perimeter' in entry) figures.perimeter = entry.perimeter;
  else figures.volume = entry.volume;
  addPoint('centroid', measures.centroid);
  figures.diameter = measures.diameter ?? NaN;
  const [name, ball] = 'circle' in measures ? ['circle', measures.circle] : ['sphere', measures.sphere];
  addPoint(name, ball?.center);
  figures[`${name}_radius`] = ball?.radius ?? NaN;
  if ('box' in measures) return { ...figures, box_volume: measures.box?.volume ?? NaN };
  const { width, rectangle, ellipse } = measures;
  return {
    ...figures,
    width: width ?? NaN,
    rectangle_area: rectangle?.area ?? NaN,
    ellipse_area: ellipse?.area ?? NaN,
  };
}

/** A row for each input row. */
function layerTable({ axes, depth }: LayersResult): Table {
  const cells: Run['cells'] = [(i) => i, ...axes.map((axis) => (i: number) => axis[i]), (i) => depth[i]];
  return {
    columns: [whole('index'), ...AXES.slice(0, axes.length).map(double), whole('depth')],
    runs: [{ length: depth.length, cells }],
  };
}

function envelopeTable({ segments, from, to }: EnvelopeResult): Table {
  const cells = [segments, from, to].map((values) => (i: number) => values[i]);
  return { columns: [whole('segment'), double('from'), double('to')], runs: [{ length: segments.length, cells }] };
}

function cloudTable({ dimensions, blocks }: CloudResult): Table {
  const axes = axisNames(dimensions);
  function* runs(): Generator<Run> {
    for (const block of blocks) {
      yield { length: block.length / dimensions, cells: axes.map((_, k) => (i: number) => block[dimensions * i + k]) };
    }
  }
  return { columns: axes.map(double), runs: runs() };
}
