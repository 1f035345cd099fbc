import { HullError } from '@hullwright/core/base/errors';
import { BLOCK_ROWS, checkSize } from '../../../base/block-limits.ts';
import { readExactly } from '../../../base/bytes.ts';
import { MIB } from '../../../base/limits.ts';
import { lendRooms, Scratch } from '../../../base/scratch.ts';
import type { Plan, Reader, ReadOptions, Sink, Source } from '../../../base/types.ts';
import { axisNames, blockOfAxes, MAX_DIMENSIONS, XYZ } from '../../shared/axes.ts';
import {
  blockMaker,
  COST_PER_KEY,
  type Records,
  readRecords,
  type Slot,
  splitRecords,
} from '../../shared/binary/records.ts';
import { isNumeric, packedNumbers } from '../../shared/binary/scalars.ts';
import { blockSender } from '../../shared/binary/stored-columns.ts';
import { checkKeyIsNoCoordinate, chooseColumns, findKeyColumn } from '../../shared/columns.ts';
import { RowTest, testedColumn } from '../../shared/row-tests.ts';
import { leafOf } from '../../shared/table/fields.ts';
import { selectColumns } from '../../shared/table/select.ts';
import { type NpyField, type NpyHeader, product, readNpyHeader, unsupported } from './header.ts';

interface SlotTest extends Slot {
  test: string;
}

interface NpySpec extends Records {
  axes: Slot[];
  key?: Slot;
  tests?: SlotTest[];
  /** Where the whole array ends. */
  end: number;
  /** In Fortran order each column lies whole: where the array starts, and how many rows it has. */
  columnar?: { start: number; rows: number };
}

interface Layout extends Pick<NpySpec, 'axes' | 'key' | 'tests' | 'size'> {
  count: number;
  dimensions: number;
  geographic: boolean;
  warnings?: string[];
}

const MAX_RECORD = 16 * MIB;

const MORE_DATA = 'More data follows the NumPy array, and is not read. Save each array to a file of its own.';

export const reader: Reader<NpySpec> = {
  filters: true,

  async plan(source, options): Promise<Plan<NpySpec>> {
    const header = await readNpyHeader(source);
    const { element, shape, fortran, start } = header;
    const structured = element.shape === 'struct';
    if (fortran && shape.length > (structured ? 1 : 2))
      throw unsupported(`shape (${shape.join(', ')}) in Fortran order`);
    const { dimensions, geographic, warnings, ...layout } = structured
      ? await structLayout(header, options)
      : matrixLayout(header, options);

    const columnar = fortran && !structured ? { start, rows: layout.count } : undefined;
    if (columnar && source.size === undefined) throw unsupported('Fortran order from a pipe with `format: "npy"`');
    const end = start + layout.count * layout.size;
    const parts = splitRecords(source, { ...layout, start, end, columnar }, layout.key ? COST_PER_KEY : 0);
    return {
      dimensions,
      geographic,
      warnings,
      parts: parts.map((part) => ({ ...part, samples: part.samples && !columnar })),
    };
  },

  async read(source, spec, { sink, notes }) {
    const { start, size, count = 0, end, columnar } = spec;
    await (columnar ? readColumns(source, spec, columnar, sink) : readRows(source, spec, sink));
    // Saving twice to one open file puts two arrays in it.
    if (start + count * size === end && (await source.read(new Uint8Array(1), end))) notes.warnings = [MORE_DATA];
  },
};

async function structLayout({ element, shape }: NpyHeader, options: ReadOptions): Promise<Layout> {
  const size = checkSize(element.bytes, MAX_RECORD, 'a record');
  // A record's type says all, so no values need be looked at.
  const { wanted, plan } = await selectColumns(element.children, options, async function* () {});
  const slotOf = (path: NpyField[], component = 0): Slot => {
    const leaf = leafOf(path);
    const { scalar, bytes } = leaf.shape === 'list' ? leaf.children[0] : leaf;
    return {
      offset: path.reduce((sum, field) => sum + field.offset, component * bytes),
      scalar: scalar as Slot['scalar'],
    };
  };
  const axes = wanted.axes.map(({ path, component }) => slotOf(path, component));
  const key = wanted.key && slotOf(wanted.key);
  const tests = wanted.tests?.map(({ test, path, component }) => ({ test, ...slotOf(path, Math.max(component, 0)) }));
  return { axes, key, tests, size, count: product(shape), ...plan };
}

/** A plain array: its last axis holds a point's values, and the others count points. */
function matrixLayout({ element: { scalar }, shape }: NpyHeader, options: ReadOptions): Layout {
  const columns = shape.length > 1 ? shape[shape.length - 1] : 0;
  const described = `an array of shape (${shape.join(', ')})`;
  if (!scalar || !isNumeric(scalar))
    throw unsupported('an array whose type is not an integer or a float of up to 64 bits');
  if (columns < 2) throw new HullError('INVALID_POINTS', `it holds ${described}. Reshape it to (n, 2) or (n, 3).`);
  if (columns > 3 && !options.columns && (options.dimensions ?? 0) <= 3) {
    const whole = columns <= MAX_DIMENSIONS ? `, or hull them all with \`dimensions: ${columns}\`` : '';
    const transpose = shape[0] <= 3 ? ', or transpose it if each column is a point' : '';
    throw new HullError(
      'AMBIGUOUS_INPUT',
      `it holds ${described}. Choose the coordinates by position, as in \`columns: [1,2,3]\`${whole}${transpose}.`,
    );
  }
  const size = checkSize(columns * scalar.width, MAX_RECORD, 'a row');
  const names = axisNames(columns);
  const { positions = [], dimensions = 2 } = chooseColumns(names, options) ?? {};
  const slotOf = (position: number): Slot => ({ offset: position * scalar.width, scalar });
  const keyPosition = findKeyColumn(names, options);
  if (!options.columns) checkKeyIsNoCoordinate(keyPosition, positions);
  const key = keyPosition === undefined ? undefined : slotOf(keyPosition);
  const tests = [options.where ?? []]
    .flat()
    .map((test) => ({ test, ...slotOf(testedPosition(test, names, positions)) }));
  const count = product(shape.slice(0, -1));
  return {
    axes: positions.map(slotOf),
    key,
    tests: tests.length ? tests : undefined,
    size,
    count,
    dimensions,
    geographic: false,
  };
}

/** A plain array's columns have no names of their own, so x, y and z mean the coordinates, wherever those lie. */
function testedPosition(text: string, names: string[], axes: number[]): number {
  const test = new RowTest(text);
  return axes[XYZ.indexOf(test.column.toLowerCase())] ?? testedColumn(test, names);
}

async function readRows(source: Source, spec: NpySpec, sink: Sink): Promise<void> {
  const blockOf = blockMaker(spec.axes, spec.size);
  const send = blockSender<Slot>(spec, sink);
  await readRecords(source, spec, sink, (bytes, count) =>
    send(blockOf(bytes, count), ({ offset }) => ({ bytes: bytes.subarray(offset), stride: spec.size, count })),
  );
}

/** Fortran order. The spec counts in records all the same, and a slot's offset picks its column. */
async function readColumns(
  source: Source,
  spec: NpySpec,
  array: { start: number; rows: number },
  sink: Sink,
): Promise<void> {
  const { axes, key, tests = [], size, count = 0 } = spec;
  const { scalar } = axes[0];
  const first = (spec.start - array.start) / size;
  const slots = [...axes, ...(key ? [key] : []), ...tests];
  const send = blockSender<Slot>(spec, sink);
  const lent = lendRooms(
    sink,
    axes.map(() => BLOCK_ROWS * scalar.width),
  );
  const rooms = slots.map((_, i) => lent?.[i] ?? new Scratch());
  const converted = axes.map(() => new Scratch());
  for (let done = 0; done < count; done += BLOCK_ROWS) {
    const length = Math.min(BLOCK_ROWS, count - done);
    const columns = rooms.map((room) => room.bytes(length * scalar.width));
    for (const [i, { offset }] of slots.entries()) {
      const position = array.start + offset * array.rows + (first + done) * scalar.width;
      await readExactly(source, columns[i], position, 'the array');
    }
    const values = converted.map((scratch, i) => packedNumbers(columns[i], scalar, scratch));
    send(blockOfAxes(values, length), (slot) => ({
      bytes: columns[slots.indexOf(slot)],
      stride: scalar.width,
      count: length,
    }));
    sink.progress((done + length) * size);
  }
}
