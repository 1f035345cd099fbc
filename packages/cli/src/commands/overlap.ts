import { HullError, quote } from '@hullwright/core/base/errors';
import type { Dimensions, Hull } from '@hullwright/core/base/types';
import type { GlobeHull } from '@hullwright/core/globe/types';
import { globeHullOfCorners } from '@hullwright/core/intersect/on-globe';
import { overlapWithShares, type Shares } from '@hullwright/core/intersect/overlap';
import { overlappingPairs, type Pair } from '@hullwright/core/intersect/pairs';
import { hullOfCoordinates } from '@hullwright/core/queries/convex';
import { inputsOf } from '../flags/hull-flags.ts';
import { checkSameSpace } from '../input/same-space.ts';
import { readSaved, type Saved, type SavedHull } from '../input/saved-hulls.ts';
import { eachFile } from '../input/whole-input.ts';
import { interruptibly } from '../interrupt.ts';
import { prepareTable, tableOutputFlags } from '../overlap/output.ts';
import type { Row, Table } from '../overlap/table.ts';
import type { Call, Command } from './registry.ts';

interface Named {
  /** A group's key, or else the path of the file. */
  name: string | null;
  file: string;
  hull: Hull | GlobeHull;
}

async function run(call: Call): Promise<void> {
  const inputs = await inputsOf(call);
  const write = prepareTable(call, inputs);
  const saved: Saved[] = [];
  for await (const input of eachFile(inputs, call.reporter.onWarning)) {
    saved.push(await readSaved(input));
    checkSameSpace(saved, 'Compare hulls of one kind');
  }
  checkSameCrs(saved);
  const table = await interruptibly(() => tableOf(saved, call.values.all === true));
  if (table.hulls < 2) {
    call.reporter.onWarning('a pair takes two hulls. Give several files, or one that was saved with --group-by.');
  }
  await write(table);
}

/** Only codes are compared, since one system can be written as many texts. */
function checkSameCrs(saved: Saved[]): void {
  let first: string | undefined;
  for (const { file, hulls } of saved) {
    for (const { crs } of hulls) {
      first ??= crs?.code;
      if (!crs?.code || crs.code === first) continue;
      const found = `this is in ${quote(crs.code)}, and an earlier hull in ${quote(first)}`;
      throw new HullError('AMBIGUOUS_INPUT', `${found}. Bring the points into one reference system first.`, { file });
    }
  }
}

/** Faces and sizes are found again from the corners, so an edited file cannot give a wrong answer. */
function restored({ vertices, dimensions, globe, kind }: SavedHull, file: string): Hull | GlobeHull {
  const refuse = (detail: string): HullError => new HullError('INVALID_POINTS', detail, { file });
  if (dimensions > 3)
    throw refuse(`this is ${dimensions}D, and overlaps are found only in 2 or 3. Hull fewer columns.`);
  if (!vertices.every((value, i) => Number.isFinite(value) && !(globe === true && i % 2 && Math.abs(value) > 90))) {
    throw refuse('not a hull: a coordinate is out of range. Give hulls that were saved with --format json.');
  }
  return globe === true
    ? globeHullOfCorners(vertices, kind === 'globe')
    : hullOfCoordinates(vertices, dimensions as Dimensions);
}

function tableOf(saved: Saved[], all: boolean): Table {
  const named = saved.flatMap(({ file, grouped, hulls }) =>
    hulls.map((hull): Named => ({ name: grouped ? (hull.group ?? null) : file, file, hull: restored(hull, file) })),
  );
  const hulls = named.map(({ hull }) => hull);
  const pairs = overlappingPairs(hulls);
  const withFiles = saved.length > 1 && saved.some(({ grouped }) => grouped);
  function* rows(): Generator<Row> {
    for (const pair of all ? everyPair(hulls, pairs) : pairs)
      yield rowOf(named[pair.a], named[pair.b], pair, withFiles);
  }
  const files = withFiles ? (['fileA', 'fileB'] as const) : [];
  const model = hulls[0];
  return {
    columns: ['a', 'b', ...files, 'intersection', 'union', 'iou', 'shareA', 'shareB'],
    rows: rows(),
    hulls: hulls.length,
    overlapping: pairs.length,
    listed: all ? (hulls.length * (hulls.length - 1)) / 2 : pairs.length,
    sizes: model && 'globe' in model ? 'areas in m²' : model?.dimensions === 3 ? 'volumes' : 'areas',
  };
}

function* everyPair(hulls: Named['hull'][], known: Pair[]): Generator<Pair> {
  let next = 0;
  for (let a = 0; a < hulls.length; a++) {
    for (let b = a + 1; b < hulls.length; b++) {
      yield known[next]?.a === a && known[next].b === b
        ? known[next++]
        : { a, b, ...overlapWithShares(hulls[a], hulls[b]) };
    }
  }
}

function rowOf(a: Named, b: Named, { intersection, union, iou, shares }: Shares, withFiles: boolean): Row {
  const files = withFiles && { fileA: a.file, fileB: b.file };
  return { a: a.name, b: b.name, ...files, intersection, union, iou, shareA: shares[0], shareB: shares[1] };
}

export const command: Command = {
  usage: '[options] FILE...',
  about: `Compares hulls that were saved as JSON, each with each: the groups of a file, or a hull from each file. \
Lists every pair that shares some area (in 3D, volume) once, in the order of the input, with its intersection, its \
union, their ratio (iou), and the share of each hull that the other covers. Hulls on the globe are measured in m².`,
  flags: {
    Pairs: [{ name: 'all', help: 'also list the pairs that share nothing, or only touch' }],
    Output: tableOutputFlags,
  },
  examples: [
    ['hullwright overlap ranges.json -o pairs.csv', 'home ranges that were saved with --group-by'],
    ['hullwright overlap before.json after.json', 'two hulls'],
  ],
  run,
};
