// For people: what was found, the sizes, and the first lines of each long list.

import { nameOfCrs } from '@hullwright/core/globe/crs';
import { isOnGlobe } from '@hullwright/core/globe/types';
import type { Measures } from '@hullwright/core/measures/measure';
import { areGroups, entriesOf, firstOf, totalsOf } from '../shared/entries.ts';
import { axisNames } from '../shared/table.ts';
import { cornerCount, faceCount, labelOf, printable, vertexText } from '../shared/text.ts';
import { type Units, unitsOf } from '../shared/units.ts';
import type { AnyEntry, EnvelopeResult, HullsResult, LayersResult } from '../types.ts';

const MAX_CORNERS = 20;
const MAX_LINES = 100;

export function write(result: HullsResult | LayersResult | EnvelopeResult): string[] {
  return linesOf(result).map((line) => `${line}\n`);
}

/** One line that says what a result is. */
export function headline(result: HullsResult | LayersResult | EnvelopeResult): string {
  if (result.type === 'layers') return `${counted(result.layers.length, 'convex layer')} of ${rows([result])}`;
  if (result.type === 'envelope') {
    const side = result.side === 'lower' ? 'Lower' : 'Upper';
    return `${side} envelope of ${rows([result], 'segment')}: ${counted(result.segments.length, 'piece')}`;
  }
  const { hulls } = result;
  if (areGroups(hulls)) return `${counted(hulls.length, 'group')} in ${rows(hulls)}`;
  return `${isOnGlobe(hulls) ? 'Hull on the globe' : `${hulls.dimensions}D hull`} of ${rows([hulls])}: ${shape(hulls)}`;
}

export function sizeLine(entry: AnyEntry, units: Units): string {
  return sizes(entry, units)
    .map((fact) => fact.join(' '))
    .join('  ·  ');
}

/** `1,024 rows`. Intl would do, but takes longer to load than a small job does to run. */
export function counted(count: number, one: string, many = `${one}s`): string {
  return `${whole(count)} ${count === 1 ? one : many}`;
}

function linesOf(result: HullsResult | LayersResult | EnvelopeResult): string[] {
  const title = headline(result);
  if (result.type === 'layers') return [title, ...layerTable(result)];
  if (result.type === 'envelope') {
    const { segments, from, to } = result;
    const piece = (i: number): string[] => [`${segments[i]}`, `${from[i]}`, `${to[i]}`];
    return [title, ...table(['segment', 'from', 'to'], segments.length, piece)];
  }
  const { hulls } = result;
  const units = unitsOf(result);
  const closing = closingLines(result, units);
  if (!areGroups(hulls)) return [title, ...details(hulls, units), ...closing];
  const shown: AnyEntry[] = [];
  for (const hull of hulls) if (shown.push(hull) === MAX_LINES) break;
  const group = (i: number): string[] => [
    labelOf(shown[i].group ?? null),
    whole(shown[i].count),
    ...cells(shown[i], units),
  ];
  return [title, ...table(['group', 'rows', ...headings(shown[0], units)], hulls.length, group), ...closing];
}

function closingLines(result: HullsResult, units: Units): string[] {
  const first = firstOf(entriesOf<AnyEntry>(result));
  const lines = [
    first?.crs ? `Coordinates are in ${printable(nameOfCrs(first.crs))}.` : '',
    first && isOnGlobe(first) ? 'Sizes are on the WGS 84 ellipsoid.' : '',
    units.inDegrees && first?.dimensions === 2 ? 'Square degrees shrink towards the poles. For km², use --globe.' : '',
    ...(result.hints ?? []).map(printable),
  ].filter(Boolean);
  return lines.length > 0 ? ['', ...lines] : [];
}

function layerTable({ layers, count, skipped, excluded = 0 }: LayersResult): string[] {
  const units = unitsOf({ type: 'hulls', hulls: layers });
  const layer = (i: number): string[] => [`${i}`, ...cells(layers[i], units)];
  const lines = table(['depth', ...headings(layers[0], units)], layers.length, layer);
  const left = layers.reduce((rest, layer) => rest - (layer.boundary?.length ?? 0), count - skipped - excluded);
  return left > 0 ? [...lines, '', `${counted(left, 'row lies', 'rows lie')} deeper.`] : lines;
}

function details(entry: AnyEntry, units: Units): string[] {
  const { indices, dimensions, measures } = entry;
  if (kindOf(entry) === 'empty') return [];
  const facts = [...sizes(entry, units), ...(measures ? shapes(measures, units) : [])];
  const vertex = vertexText(entry, ' ');
  const corner = (v: number): string[] => [`${indices[v] ?? '-'}`, ...vertex(v).split(' ')];
  const axes = isOnGlobe(entry) ? ['longitude', 'latitude'] : axisNames(dimensions);
  return [
    '',
    ...facts.map(([name, value]) => `  ${name.padEnd(11)}${value}`),
    ...table(['row', ...axes], cornerCount(entry), corner, MAX_CORNERS),
  ];
}

function kindOf(entry: AnyEntry): string {
  return 'kind' in entry ? entry.kind : (['empty', 'point', 'segment'][entry.rank + 1] ?? `rank ${entry.rank}`);
}

function shape(entry: AnyEntry): string {
  const kind = kindOf(entry);
  if (kind === 'empty') return 'empty';
  if (kind === 'globe') return 'the whole globe, since no hemisphere holds the rows';
  if (kind === 'point' || kind === 'segment') return `a ${kind}`;
  const corners = counted(cornerCount(entry), 'vertex', 'vertices');
  if ('rank' in entry) return `a polytope of ${kind} with ${corners} and ${counted(faceCount(entry), 'facet')}`;
  if (entry.kind === 'polyhedron') return `a polyhedron with ${corners} and ${counted(faceCount(entry), 'face')}`;
  return `a ${entry.dimensions === 3 ? 'flat ' : ''}polygon with ${corners}`;
}

function rows(parts: Parameters<typeof totalsOf>[0], noun = 'row'): string {
  const totals = totalsOf(parts);
  const asides = (['skipped', 'excluded', 'unread'] as const)
    .filter((field) => totals[field] > 0)
    .map((field) => `${whole(totals[field])} ${field}`);
  return counted(totals.count, noun) + (asides.length > 0 ? ` (${asides.join(', ')})` : '');
}

/** A length, an area or a volume, by its `power`, with its unit if that is known. */
export function amount(value: number | null, power: number, { scale, name }: Units): string {
  return value === null ? '-' : `${rounded(value / scale ** power)} ${name(power)}`.trimEnd();
}

function sizes(entry: AnyEntry, units: Units): string[][] {
  const { area, boundary, measures, dimensions } = entry;
  const facts = [
    ['area', amount(area, Math.max(2, dimensions - 1), units)],
    'perimeter' in entry
      ? ['perimeter', amount(entry.perimeter, 1, units)]
      : ['volume', amount(entry.volume, dimensions, units)],
  ];
  if (boundary) facts.push(['boundary', counted(boundary.length, 'row')]);
  if (measures) facts.push(['diameter', amount(measures.diameter, 1, units)], ['centroid', place(measures.centroid)]);
  return facts;
}

function shapes(measures: Measures, units: Units): string[][] {
  const by = (lengths: number[]): string => `${lengths.map(rounded).join(' × ')} ${units.name(1)}`.trimEnd();
  const facts: Record<string, string | null> = {};
  const ball = 'circle' in measures ? measures.circle : measures.sphere;
  const round = ball && `radius ${amount(ball.radius, 1, units)}, around ${place(ball.center)}`;
  if ('circle' in measures) {
    const { width, rectangle, ellipse } = measures;
    facts.width = amount(width, 1, units);
    facts.circle = round;
    facts.rectangle = rectangle && `${by(rectangle.sides)}, area ${amount(rectangle.area, 2, units)}`;
    facts.ellipse = ellipse && `radii ${by(ellipse.radii)}, area ${amount(ellipse.area, 2, units)}`;
  } else {
    const { box } = measures;
    facts.sphere = round;
    facts.box = box && `${by(box.halfSizes.map((half) => 2 * half))}, volume ${amount(box.volume, 3, units)}`;
  }
  return Object.entries(facts).map(([name, value]) => [name, value ?? '-']);
}

function headings(entry: AnyEntry | undefined, units: Units): string[] {
  return entry ? ['kind', 'vertices', ...sizes(entry, units).map(([name]) => name)] : [];
}

function cells(entry: AnyEntry, units: Units): string[] {
  return [kindOf(entry), whole(cornerCount(entry)), ...sizes(entry, units).map(([, value]) => value)];
}

function table(names: string[], count: number, line: (i: number) => string[], most = MAX_LINES): string[] {
  if (count === 0) return [];
  const grid = [names, ...Array.from({ length: Math.min(count, most) }, (_, i) => line(i))];
  const widths = names.map((_, k) => Math.min(48, Math.max(...grid.map((row) => row[k].length))));
  const pad = (cell: string, k: number): string =>
    names[k] === 'group' || names[k] === 'kind' ? cell.padEnd(widths[k]) : cell.padStart(widths[k]);
  const rest = count > most ? [`  … and ${whole(count - most)} more; --format json gives them all`] : [];
  return ['', ...grid.map((row) => `  ${row.map(pad).join('  ')}`), ...rest];
}

function whole(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** To the nine digits that areas and volumes are sure to have. */
function rounded(value: number): string {
  return String(Number(value.toPrecision(9)));
}

function place(point: number[] | null): string {
  return point ? `(${point.map((value) => Number(value.toPrecision(12))).join(', ')})` : '-';
}
