// Whether the files of one job can be joined into one set of points.

import { HullError } from '@hullwright/core/base/errors';
import type { Crs } from '@hullwright/core/base/types';
import { definitionOf, isGeographic, nameOfCrs, sameCrs, unitOf } from '@hullwright/core/globe/crs';
import type { WktNode } from '@hullwright/core/globe/wkt-tree';
import type { FilePlan, Part, ReadOptions } from '../base/types.ts';

/** The traits in which files may differ. The first file with each is remembered, to be named in a message. */
type Trait =
  'headed' | 'headerless' | 'degrees' | 'other' | 'declared' | 'undeclared' | 'data' | 'hull' | 'description';

/** Pairs of traits that do not belong together, and what to say of the first file with each. */
const DOUBTS: [Trait, Trait, (a: string, b: string) => string][] = [
  [
    'headerless',
    'headed',
    (a, b) =>
      `${a} has no header, so its columns were taken by their order, but ${b} names its coordinates. ` +
      'Check that both give x and y in the same order, or choose by position with `columns`.',
  ],
  [
    'degrees',
    'other',
    (a, b) =>
      `${a} is in degrees of longitude and latitude, but ${b} does not say that it is. ` +
      'If it is in metres or another unit, the hull of both means nothing: convert one of them first.',
  ],
  ['declared', 'undeclared', (a, b) => `${b} declares no reference system, and was taken to be in that of ${a}.`],
  [
    'hull',
    'data',
    (a) => `${a} looks like a hull from an earlier run, and was read as points. Move it if it is none of the data.`,
  ],
  [
    'description',
    'data',
    (a) => `${a} is a single JSON object, and was read as a point. Move it if it only describes the data.`,
  ],
];

/**
 * Compares each file of a job with those before it, in constant memory. Files without rows have no say, and may
 * have other dimensions than the job: their parts give a sink no block.
 *
 * @example
 * const agreement = new Agreement();
 * for (const file of files) warnings.push(...agreement.add(file));
 * const { dimensions, geographic, crs, unit } = agreement;
 */
export class Agreement {
  /** Those of the files with rows, or else of the first file. */
  dimensions = 2;
  /** Whether x is a longitude in degrees in every file. */
  geographic = false;
  /** The system that the files declare, unless they declare different ones. */
  crs: Crs | undefined;
  /** `Plan.unit`, as the first file with one gives it. */
  unit: string | undefined;
  private readonly firstWith: Partial<Record<Trait, string>> = {};
  private first: string | undefined;
  private isFresh = true;
  private declared: { name: string; crs: Crs } | undefined;
  private measured: { name: string; unit: string } | undefined;
  private hasMixedSystems = false;
  /** Columns that were chosen by position are the same ones with a header and without. */
  private readonly isByPosition: boolean;

  constructor({ columns }: Pick<ReadOptions, 'columns'> = {}) {
    this.isByPosition = columns?.every((column) => /^\d+$/.test(String(column))) ?? false;
  }

  /** Returns the warnings that this file adds, each once a job and naming its files. Throws if it cannot be joined. */
  add(file: FilePlan): string[] {
    const isEmpty = !hasRows(file);
    if (this.first === undefined && (!isEmpty || this.isFresh)) {
      Object.assign(this, { dimensions: file.dimensions, geographic: file.geographic, crs: file.crs, unit: file.unit });
    }
    this.isFresh = false;
    if (isEmpty) return [];
    this.first ??= file.name;
    if (file.dimensions !== this.dimensions) {
      const cause = `this file is ${file.dimensions}D, but ${this.first} is ${this.dimensions}D`;
      throw new HullError('AMBIGUOUS_INPUT', `${cause}. Choose with \`dimensions\`.`, { file: file.name });
    }
    this.geographic &&= file.geographic;
    this.unit ??= file.unit;
    // Tiles repeat one definition, which need not be parsed for each.
    const isRepeat = file.crs?.code === this.declared?.crs.code && file.crs?.wkt === this.declared?.crs.wkt;
    const isKnown = isRepeat && file.crs !== undefined && file.unit === this.unit;
    if (!isKnown) this.compareUnits(file);
    return [...(isRepeat ? [] : this.compareSystems(file)), ...this.compareTraits(file)];
  }

  private compareUnits({ name, crs, unit: stated, geographic }: FilePlan): void {
    // A declared system outranks a column's name.
    const unit = standardUnit(unitOf(crs) ?? stated ?? (geographic ? 'degree' : undefined));
    if (unit === undefined) return;
    this.measured ??= { name, unit };
    if (unit !== this.measured.unit) throw cannotJoin(name, unit, this.measured.name, this.measured.unit);
  }

  private compareSystems({ name, crs }: FilePlan): string[] {
    if (!crs) return [];
    this.declared ??= { name, crs };
    const { declared } = this;
    if (!this.hasMixedSystems) this.crs = declared.crs;
    if (sameCrs(crs, declared.crs)) return [];
    const [own, other] = [nameOfCrs(crs), nameOfCrs(declared.crs)];
    if (areFarApart(crs, declared.crs)) throw cannotJoin(name, own, declared.name, other);
    if (this.hasMixedSystems) return [];
    this.hasMixedSystems = true;
    this.crs = undefined;
    const cause = `${name} declares the reference system ${own}, but ${declared.name} declares ${other}`;
    return [`${cause}. They were joined as they stand, and the result declares neither.`];
  }

  private compareTraits(file: FilePlan): string[] {
    const { firstWith } = this;
    const traits: Trait[] = [file.resembles ?? 'data'];
    if (!this.isByPosition) traits.push(file.headerless ? 'headerless' : 'headed');
    if (file.geographic) traits.push('degrees');
    else if (!file.crs) traits.push('other');
    if (file.crs && !file.geographic) traits.push('declared');
    else if (!file.crs && !file.geographic) traits.push('undeclared');
    const added = traits.filter((trait) => firstWith[trait] === undefined);
    for (const trait of added) firstWith[trait] = file.name;
    return DOUBTS.flatMap(([one, other, say]) => {
      const [a, b] = [firstWith[one], firstWith[other]];
      return a !== undefined && b !== undefined && (added.includes(one) || added.includes(other)) ? [say(a, b)] : [];
    });
  }
}

/** False if the plan shows the file to be empty. */
export function hasRows(file: FilePlan): boolean {
  const parts = file.source ? (file.parts[0].spec as Part[]) : file.parts;
  return parts.some(({ rows }) => rows !== 0);
}

/** The units that files and reference systems spell in several ways. Others are too uncertain to refuse a job over. */
function standardUnit(unit = ''): string | undefined {
  if (/^deg/i.test(unit)) return 'degrees';
  if (/^(m|met(re|er)s?)$/i.test(unit)) return 'metres';
  if (/^(km|kilomet(re|er)s?)$/i.test(unit)) return 'kilometres';
  // The survey foot is longer by two millionths, and files confuse the two.
  return /\b(ft|foot|feet)\b/i.test(unit) ? 'feet' : undefined;
}

/** Whether two systems that differ are surely different maps, and not one map on two datums. */
function areFarApart(a: Crs, b: Crs): boolean {
  if (isGeographic(a) && isGeographic(b)) return false;
  const [one, other] = [a, b].map((crs) => parametersOf(definitionOf(crs)).sort().join());
  if (one && other) return one !== other;
  return isGeographic(a) === false && isGeographic(b) === false && a.code !== undefined && b.code !== undefined;
}

/** A projection's constants, to the digits that all writers keep. Some leave out those that are 0 or 1. */
function parametersOf(node: WktNode | undefined): string[] {
  if (node?.keyword !== 'PARAMETER') return node?.children.flatMap(parametersOf) ?? [];
  const value = Number(node.values[1]);
  return value === 0 || value === 1 ? [] : [value.toPrecision(5)];
}

function cannotJoin(file: string, own: string, otherFile: string, other: string): HullError {
  const cause = `its coordinates are in ${own}, but those of ${otherFile} are in ${other}`;
  const advice = 'Hull them apart, or bring them into one reference system first, as with ogr2ogr -t_srs';
  return new HullError('AMBIGUOUS_INPUT', `${cause}. ${advice}.`, { file });
}
