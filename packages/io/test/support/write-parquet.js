import { parquetWriteFile } from 'hyparquet-writer';

/** Writes columns such as `{ x, y }` of Float64Arrays as a Parquet file of any size. */
export function writeParquet(filename, columns, { rowGroupSize = 500_000, codec = 'SNAPPY' } = {}) {
  const columnData = Object.entries(columns).map(([name, data]) => ({ name, data, type: 'DOUBLE', encoding: 'PLAIN' }));
  parquetWriteFile({ filename, columnData, rowGroupSize, codec, statistics: false });
}

/** A point in well-known binary. `extended` is PostGIS's dialect, with an SRID. */
export function wkbPoint(point, { extended = false, bigEndian = false } = {}) {
  const start = extended ? 9 : 5;
  const view = new DataView(new ArrayBuffer(start + point.length * 8));
  const z = point.length > 2 ? (extended ? 0x80000000 : 1000) : 0;
  view.setUint8(0, Number(!bigEndian));
  view.setUint32(1, 1 + z + (extended ? 0x20000000 : 0), !bigEndian);
  for (const [i, value] of point.entries()) view.setFloat64(start + i * 8, value, !bigEndian);
  return new Uint8Array(view.buffer);
}
