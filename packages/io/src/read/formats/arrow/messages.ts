import { DictionaryBatch } from 'apache-arrow/fb/dictionary-batch';
import { Footer } from 'apache-arrow/fb/footer';
import { Message as MessageTable } from 'apache-arrow/fb/message';
import { MessageHeader } from 'apache-arrow/fb/message-header';
import { MetadataVersion } from 'apache-arrow/fb/metadata-version';
import { RecordBatch } from 'apache-arrow/fb/record-batch';
import { Schema } from 'apache-arrow/fb/schema';
import { ByteBuffer } from 'flatbuffers';
import { BLOCK_BYTES, checkSize, MAX_METADATA } from '../../../base/block-limits.ts';
import { damaged, hasPrefix, readRange, viewOf } from '../../../base/bytes.ts';
import type { Source } from '../../../base/types.ts';
import type { ReadAhead } from '../../shared/binary/read-ahead.ts';
import { type ArrowField, listOf, parseSchema } from './schema.ts';

/** Where a message lies: its metadata from `start`, and its body up to `end`. */
export interface Extent {
  start: number;
  end: number;
}

interface Message extends Extent {
  table: MessageTable;
  bodyStart: number;
}

/** A message that holds columns: a record batch, or the values of a dictionary. Its tables last until the next is read. */
export interface Batch extends Message {
  header: RecordBatch;
  dictionary?: { id: string; isDelta: boolean };
}

export const FILE_MAGIC = 'ARROW1';

/** Bodies up to this size are read whole, many at a time. Of larger ones only the needed ranges are. */
export const SMALL_BODY = BLOCK_BYTES / 2;

const CONTINUATION = -1;

/** The message at `start`; or 'end' at the end-of-stream marker; or 'cut' if the data just stops there. */
async function readMessage(input: ReadAhead, start: number): Promise<Message | 'end' | 'cut'> {
  const prefix = viewOf(await input.view(start, 8));
  if (prefix.byteLength === 0) return 'cut';
  // Before Arrow 0.15 there was no continuation marker in front of the length.
  const skip = prefix.byteLength >= 4 && prefix.getInt32(0, true) !== CONTINUATION ? 4 : 8;
  if (prefix.byteLength < skip) throw damaged('the data ends inside an Arrow message');
  const length = prefix.getInt32(skip - 4, true);
  if (length === 0) return 'end';

  const bodyStart = start + skip + length;
  if (bodyStart > (input.size ?? Infinity)) throw damaged('the data ends inside an Arrow message');
  const metadata = await input.view(start, skip + checkSize(length, MAX_METADATA, 'the metadata of an Arrow message'));
  if (metadata.length < skip + length) throw damaged('the data ends inside an Arrow message');
  const table = MessageTable.getRootAsMessage(new ByteBuffer(input.keep(metadata.subarray(skip))));
  const end = bodyStart + Number(table.bodyLength());
  if (end < bodyStart || end > (input.size ?? Number.MAX_SAFE_INTEGER))
    throw damaged('the data ends inside an Arrow batch');
  return { table, start, bodyStart, end };
}

/** As `readMessage`, where only a batch may come. It also sets how far `input` reads ahead. */
export async function readBatch(input: ReadAhead, start: number): Promise<Batch | 'end' | 'cut'> {
  const message = await readMessage(input, start);
  if (typeof message === 'string') return message;
  const { table, bodyStart, end } = message;
  input.ahead = end - bodyStart <= SMALL_BODY ? BLOCK_BYTES : 1024;

  const type = table.headerType();
  const values: DictionaryBatch | null =
    type === MessageHeader.DictionaryBatch ? table.header(new DictionaryBatch()) : null;
  const header = type === MessageHeader.RecordBatch ? table.header(new RecordBatch()) : values?.data();
  if (!header) throw damaged(`the Arrow message at byte ${start} is not a batch`);
  const dictionary = values ? { id: String(values.id()), isDelta: values.isDelta() } : undefined;
  return { table, start, bodyStart, end, header, dictionary };
}

/** The batch that a footer or a plan says lies at `start`. */
export async function expectBatch(input: ReadAhead, start: number): Promise<Batch> {
  const batch = await readBatch(input, start);
  if (typeof batch === 'string') throw damaged(`there is no Arrow batch at byte ${start}`);
  return batch;
}

export function rowsIn({ header }: Batch): number {
  const rows = checkSize(Number(header.length()), Infinity, 'an Arrow batch');
  if (rows !== Number(header.nodes(0)?.length())) throw damaged('an Arrow batch miscounts its rows');
  return rows;
}

/** Whether another stream follows the end marker at `start`. */
export async function startsAgain(input: ReadAhead, start: number): Promise<boolean> {
  const bytes = await input.view(start, 12);
  return bytes.length === 12 && viewOf(bytes).getInt32(8, true) === CONTINUATION;
}

/** The schema that opens a stream, and where the next message starts. */
export async function readStreamSchema(input: ReadAhead): Promise<{ fields: ArrowField[]; end: number }> {
  const message = await readMessage(input, 0);
  if (typeof message === 'string' || message.table.headerType() !== MessageHeader.Schema) {
    throw damaged('it does not start with an Arrow schema');
  }
  return { fields: parseSchema(message.table.header(new Schema()), message.table.version()), end: message.end };
}

/** The footer of an IPC file: its schema, and where its batches lie. */
export async function readFooter(
  source: Source,
  input: ReadAhead,
  size: number,
): Promise<{ fields: ArrowField[]; dictionaries: Extent[]; batches: Extent[] }> {
  const tail = await readRange(source, size - 10, 10, 'the Arrow footer');
  if (!hasPrefix(tail, FILE_MAGIC, 4)) throw damaged('it starts as an Arrow file, but does not end as one');
  const length = viewOf(tail).getInt32(0, true);
  if (length > size - 10) throw damaged('the Arrow footer lies outside the file');
  const bytes = await readRange(
    source,
    size - 10 - length,
    checkSize(length, MAX_METADATA, 'the Arrow footer'),
    'the Arrow footer',
  );

  const footer = Footer.getRootAsFooter(new ByteBuffer(bytes));
  const extents = (count: number, list: 'dictionaries' | 'recordBatches'): Extent[] =>
    listOf(
      count,
      (i) => {
        const block = footer[list](i);
        const start = Number(block?.offset());
        const end = start + Number(block?.metaDataLength()) + Number(block?.bodyLength());
        if (!(start >= 8 && start < end && end <= size)) throw damaged('an Arrow batch lies outside the file');
        return { start, end };
      },
      length / 24,
    );
  const batches = extents(footer.recordBatchesLength(), 'recordBatches');
  // The version decides how many buffers a union has. The footer's may be unset, or newer than that of the batches.
  const version = batches.length ? (await expectBatch(input, batches[0].start)).table.version() : MetadataVersion.V5;
  return {
    fields: parseSchema(footer.schema(), version),
    dictionaries: extents(footer.dictionariesLength(), 'dictionaries'),
    batches,
  };
}
