// Finds a column of geometries in delimited text, and decides how to read it.
import { HullError, quote } from '@hullwright/core/base/errors';
import type { Plan, ReadOptions } from '../../../base/types.ts';
import { findColumn, findKeyColumn, listColumns } from '../../shared/columns.ts';
import { dimensionsAsked } from '../../shared/options.ts';
import { findTestedBesideGeometry, type Tested } from '../../shared/text/row-filter.ts';
import { isMissing } from '../../shared/text/values.ts';
import { planVertices, type VertexLayout } from '../../shared/text/vertices.ts';
import { endsGeometry, factsOf, startsGeometry } from './geometry-cells.ts';
import { namesOf, type Table } from './header.ts';
import { type DecimalMark, findDecimalMark } from './numbers.ts';
import { columnOf, type Sample, type SampleRow } from './sample.ts';

export interface GeometryLayout {
  delimiter: string;
  decimal: DecimalMark;
  /** The column of geometries, and its name if there is a header. */
  geometry: number;
  name?: string;
  vertices: VertexLayout;
  groupPosition?: number;
  tested?: Tested<number>[];
}

const USUAL_NAMES = /^((the_|wkb_)?geom(etry)?|wk[tb]|shape)$/i;
/** How `columns` names a vertex's values, as it does in Parquet and Arrow: `geometry.x`. */
const ORDINATE = /^(.+)\.([xyz])$/i;

export function geometryColumns(rows: SampleRow[]): number[] {
  const found = rows.flatMap(({ cells }) => cells.flatMap((cell, i) => (startsGeometry(cell) ? [i] : [])));
  // One note that quotes a geometry does not make a column of them.
  return [...new Set(found)].filter((column) => {
    const cells = columnOf(rows, column).filter((cell) => !isMissing(cell));
    return 2 * cells.filter(startsGeometry).length >= cells.length;
  });
}

/** Whether the options leave room for a column of geometries. */
export function mayChooseGeometry(options: ReadOptions): boolean {
  return dimensionsAsked(options) <= 3 && (options.columns?.every((column) => ORDINATE.test(String(column))) ?? true);
}

/** The table that a sample is if it has whole geometries in a column, or `'cut'` if its delimiter cuts them. */
export function findGeometryTable(sample: Sample, options: ReadOptions): Table | 'cut' | undefined {
  const { delimiter, unfinished } = sample;
  const rows = [...sample.rows.filter((row) => !row.isComment), ...(unfinished ? [unfinished] : [])];
  const first = rows.findIndex(({ cells }) => cells.some(startsGeometry));
  const [column] = first < 0 ? [] : geometryColumns(rows.slice(first));
  if (column === undefined) return undefined;
  const isCut = (row: SampleRow): boolean =>
    row.cells.some((cell, i) => {
      if (!startsGeometry(cell)) return false;
      const isOpenEnded = row === unfinished && i === row.cells.length - 1;
      return (i > 0 && /SRID=-?\d+$/i.test(row.cells[i - 1])) || !(isOpenEnded || endsGeometry(cell));
    });
  // A damaged geometry among sound ones is left for the parser, which names its line.
  if (
    isCut(rows[first]) ||
    (delimiter === ',' && rows.some((row) => isCut(row) && row.cells.length > rows[first].cells.length))
  )
    return 'cut';

  const named = rows
    .slice(0, first)
    .findIndex(({ cells }) => /\p{L}/u.test(cells[column] ?? '') && !isMissing(cells[column]));
  const header = options.header === false ? -1 : options.header ? Math.max(named, 0) : named;
  const below = rows.slice(header + 1);
  const table = { delimiter, rows: below, warnings: [], holdsGeometry: true };
  return header < 0 ? { ...table, from: rows[0].from } : { ...table, names: rows[header].cells, from: rows[header].to };
}

export function cutGeometry(): HullError {
  const cause = 'a geometry is split over several cells, or is cut off';
  return new HullError('AMBIGUOUS_INPUT', `${cause}. Put each geometry in quotes, or name the \`delimiter\`.`);
}

export function findGeometryLayout(
  table: Table,
  options: ReadOptions,
): { layout: GeometryLayout } & Pick<Plan, 'dimensions' | 'geographic' | 'crs'> {
  const { delimiter, rows } = table;
  const names = namesOf(table);
  const { geometry, ordinates } = chooseGeometry(table, names, options);
  const facts = columnOf(rows, geometry).flatMap((cell) => factsOf(cell) ?? []);
  const { vertices, ...plan } = planVertices(facts, ordinates, options);
  const tested = findTestedBesideGeometry(options, names, vertices.ordinates);
  const testedCells = (tested ?? []).flatMap((column) => (typeof column === 'number' ? columnOf(rows, column) : []));
  const layout = {
    delimiter,
    decimal: options.decimal ?? findDecimalMark(testedCells, delimiter),
    geometry,
    name: table.names?.[geometry],
    vertices,
    groupPosition: findKeyColumn(names, options),
    tested,
  };
  return { ...plan, layout };
}

function chooseGeometry(
  table: Table,
  names: string[],
  options: ReadOptions,
): { geometry: number; ordinates?: number[] } {
  const found = geometryColumns(table.rows);
  if (options.columns) {
    const parts = options.columns.map((column) => ORDINATE.exec(String(column)) as RegExpExecArray);
    const columns = new Set(parts.map(([, name]) => findColumn(names, name)));
    const ordinates = parts.map(([, , axis]) => 'xyz'.indexOf(axis.toLowerCase()));
    const [geometry] = columns;
    if (columns.size === 1 && new Set(ordinates).size === ordinates.length) return { geometry, ordinates };
    throw new HullError('INVALID_OPTION', '`columns` must name different axes of one column of geometries.');
  }
  const usual = found.filter((column) => USUAL_NAMES.test(names[column].trim()));
  const likely = usual.length === 1 ? usual : found;
  if (likely.length !== 1) {
    const cause = `${likely.length === 0 ? 'no' : 'more than one'} column holds geometries. ${listColumns(names)}`;
    throw new HullError('AMBIGUOUS_INPUT', `${cause}. Choose one, as in ${choiceOf(names[likely[0] ?? 0])}.`);
  }
  const other = found.find((column) => column !== likely[0]);
  if (other !== undefined) table.warnings.push(unreadGeometry(names[other]));
  return { geometry: likely[0] };
}

export function unreadGeometry(name: string): string {
  return `column ${quote(name)} holds geometries too, and was not read. To read it instead, pass ${choiceOf(name)}.`;
}

function choiceOf(name: string): string {
  const safe = /^[\p{L}\d_ .:-]{1,40}$/u.test(name) ? name : 'NAME';
  return `\`columns: ["${safe}.x","${safe}.y"]\``;
}
