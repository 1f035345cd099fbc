import { checkRowCount, planInput, readPart } from '../../src/read/input.ts';
import { nodeHost } from '../../src/sources/file.ts';

const LENT = new Uint8Array(2 ** 20);

/** A host whose files are the entries of an object. As a `pipe`, a file can be read only forwards once past its head. */
export function hostOf(files, { pipe = false } = {}) {
  const open = (name) => {
    const bytes = files[name] && (typeof files[name] === 'string' ? Buffer.from(files[name]) : files[name]);
    let reached = 0;
    const read = async (into, position) => {
      const piece = bytes.subarray(position, position + into.length);
      if (pipe && piece.length && position < reached && position > 4096)
        throw new RangeError(`went back to ${position}`);
      into.set(piece);
      reached = position + piece.length;
      return piece.length;
    };
    const sibling = async (path) => open(path.replace('./', ''));
    return bytes && { name, size: pipe ? undefined : bytes.length, read, sibling, async close() {} };
  };
  return { ...nodeHost, open: async ({ path }) => open(path) };
}

/**
 * Reads a path, or the first of an object's files, as the pool would. Gives the rows that pass `where`, their keys, and
 * the count of all rows. With `visit`, each row goes there instead: `visit(row number, x, y, z)`.
 */
export async function readKept(files, options = {}, { pipe, visit, replan = (parts) => parts } = {}) {
  const [path, host] = typeof files === 'string' ? [files, nodeHost] : [Object.keys(files)[0], hostOf(files, { pipe })];
  const plan = await planInput(host, { kind: 'path', path }, options);
  const result = { plan, rows: [], keys: [], count: 0, retries: 0, warnings: [...(plan.warnings ?? [])] };
  const known = [];
  const sink = {
    add({ x, y, z, more = [], stride, length }, groups, keep) {
      for (let i = 0, at = 0; i < length; i++, at += stride) {
        if (groups && !(groups[i] in known)) throw new RangeError(`row ${result.count + i} has no group`);
        if (visit) visit(result.count + i, x[at], y[at], z?.[at]);
        else if (!keep || keep[i]) {
          result.rows.push(z ? [x[at], y[at], z[at], ...more.map((axis) => axis[at])] : [x[at], y[at]]);
          if (groups) result.keys.push(known[groups[i]]);
        }
      }
      result.count += length;
    },
    group: (key) => known.push(key) - 1,
    progress() {},
    buffer: (bytes) => LENT.subarray(0, bytes),
  };
  let end;
  for (const { spec, rows } of replan(plan.parts)) {
    const notes = {};
    const read = (resumeAt) =>
      readPart(host, plan, JSON.parse(JSON.stringify(spec)), { sink, options, notes, resumeAt });
    const before = { count: result.count, rows: result.rows.length };
    const error = await read().catch((thrown) => thrown);
    if (end !== undefined && notes.begin !== end) {
      result.count = before.count;
      result.rows.length = before.rows;
      result.retries++;
      await read(end);
    } else if (error) throw error;
    if (rows !== undefined && rows !== result.count - before.count)
      throw new RangeError(`a part lacks its ${rows} rows`);
    end = notes.end;
    result.warnings.push(...(notes.warnings ?? []));
  }
  checkRowCount(plan, result.count);
  return result;
}

/** Reads a large input without keeping it. `wrong` counts the rows that differ from `expected(row number, axis)`. */
export async function readAgainst(files, expected, options = {}, how = {}) {
  let wrong = 0;
  const visit = (row, x, y, z) => {
    if (x !== expected(row, 0) || y !== expected(row, 1) || (z !== undefined && z !== expected(row, 2))) wrong++;
  };
  const { plan, count, retries } = await readKept(files, options, { ...how, visit });
  return { parts: plan.parts.length, count, wrong, retries };
}

/** Every row of an input as its sink is given it, with null for a row that `where` leaves out. */
export async function keptRows(input, options) {
  const plan = await planInput(nodeHost, input, options);
  const rows = [];
  const add = ({ x, y, z, stride, length }, _, keep) => {
    const axes = z ? [x, y, z] : [x, y];
    for (let i = 0; i < length; i++) rows.push(keep?.[i] === 0 ? null : axes.map((axis) => axis[i * stride]));
  };
  const context = { sink: { add, group: () => 0, progress() {} }, options, notes: {} };
  for (const { spec } of plan.parts) await readPart(nodeHost, plan, spec, context);
  return rows;
}
