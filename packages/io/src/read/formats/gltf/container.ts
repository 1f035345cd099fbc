// The JSON of a glTF 2.0 file, and the bytes of its buffers: in a GLB's own chunk, in a data URI, or in a sibling.

import type { GLTF } from '@gltf-transform/core';
import { HullError, messageOf, quote } from '@hullwright/core/base/errors';
import { bytesOfBase64, damaged, hasPrefix, readRange, viewOf } from '../../../base/bytes.ts';
import { limitExceeded, MAX_MODEL_JSON_BYTES, MIB } from '../../../base/limits.ts';
import type { Source } from '../../../base/types.ts';
import { openBytes } from '../../../sources/bytes.ts';
import { stepsBelow } from '../../../sources/sibling-path.ts';

const GLB_HEADER_BYTES = 12;
const CHUNK_HEADER_BYTES = 8;

export interface Model {
  json: GLTF.IGLTF;
  source: Source;
  /** Where a GLB's binary chunk lies. */
  binary?: { start: number; length: number };
}

/** The item that an index names. */
export function item<T>(list: T[] | undefined, index: unknown, what: string): T {
  const found = Array.isArray(list) && Number.isInteger(index) ? list[index as number] : undefined;
  if (typeof found === 'object' && found !== null) return found;
  throw damaged(`the model refers to ${what} ${quote(index)}, which it does not have`);
}

/** A member that is a list if it is there at all. */
export function listOf<T>(value: T[] | undefined, what: string): T[] {
  if (value === undefined || Array.isArray(value)) return value ?? [];
  throw damaged(`the model has ${quote(value)} where a list of ${what} belongs`);
}

export async function readModel(source: Source): Promise<Model> {
  const size = source.size as number;
  const head = await readRange(source, 0, Math.min(size, GLB_HEADER_BYTES + CHUNK_HEADER_BYTES), 'the GLB header');
  if (!hasPrefix(head, 'glTF')) return { source, json: await readJson(source, 0, size) };
  if (head.length < GLB_HEADER_BYTES + CHUNK_HEADER_BYTES) throw damaged('the data ends inside the GLB header');
  const [version, length, jsonBytes] = [4, 8, 12].map((at) => viewOf(head).getUint32(at, true));
  if (version !== 2) throw wrongVersion(version);
  if (length > size) throw damaged(`the GLB header declares ${length} bytes, but there are ${size}`);
  if (!hasPrefix(head, 'JSON', 16)) throw damaged('the first chunk of the GLB is not JSON');
  const json = await readJson(source, head.length, jsonBytes);
  const next = head.length + jsonBytes;
  if (next + CHUNK_HEADER_BYTES > length) return { source, json };
  const chunk = await readRange(source, next, CHUNK_HEADER_BYTES, 'the binary chunk');
  const binary = { start: next + CHUNK_HEADER_BYTES, length: viewOf(chunk).getUint32(0, true) };
  return { source, json, binary: hasPrefix(chunk, 'BIN\0', 4) ? binary : undefined };
}

async function readJson(source: Source, start: number, length: number): Promise<GLTF.IGLTF> {
  if (length > MAX_MODEL_JSON_BYTES && start + length <= (source.size as number)) {
    throw limitExceeded("the model's JSON", `${MAX_MODEL_JSON_BYTES / MIB} MiB`, 'Save it as GLB');
  }
  const text = new TextDecoder().decode(await readRange(source, start, length, 'the JSON of the model'));
  let json: GLTF.IGLTF | null;
  try {
    // Some writers pad the chunk with zeros instead of spaces.
    json = JSON.parse(text.slice(0, text.lastIndexOf('}') + 1));
  } catch (error) {
    throw damaged(`the JSON of the model cannot be parsed (${quote(messageOf(error))})`);
  }
  if (json?.asset?.version === undefined) throw damaged('the model does not state its glTF version');
  if (!/^2(\.|$)/.test(`${json.asset.version}`)) throw wrongVersion(json.asset.version);
  return json;
}

function wrongVersion(version: unknown): HullError {
  const advice = 'Convert it with: npx gltf-pipeline -i in.gltf -o out.glb';
  return new HullError('UNSUPPORTED_FORMAT', `this is glTF ${quote(version)}, and only version 2 is read. ${advice}.`);
}

/** A buffer's bytes. The caller closes it. */
export async function openBuffer({ json, source, binary }: Model, index: number): Promise<Source> {
  const { uri } = item(json.buffers, index, 'buffer');
  if (typeof uri === 'string') return uri.startsWith('data:') ? openDataUri(source.name, uri) : openNamed(source, uri);
  if (!binary || index !== 0) throw damaged(`buffer ${index} of the model has no data`);
  const read: Source['read'] = (into, position) => source.read(into, binary.start + position);
  return { name: source.name, size: binary.length, read, async close() {} };
}

function openDataUri(name: string, uri: string): Source {
  try {
    return openBytes(name, bytesOfBase64(uri.slice(uri.indexOf(';base64,') + ';base64,'.length)));
  } catch {
    throw damaged('a buffer inside the model is not base64');
  }
}

async function openNamed(source: Source, uri: string): Promise<Source> {
  // A URI is percent-encoded, but exporters also write a file's name as it is.
  for (const path of new Set([decoded(uri), uri])) {
    stepsBelow(path);
    const found = await source.sibling?.(path);
    if (found) return found;
  }
  const advice = source.sibling ? 'Put it there' : 'Pass the model by its path or URL, in a zip archive, or as GLB';
  throw new HullError('UNREADABLE_FILE', `its buffer ${quote(uri)} is not to be found beside it. ${advice}.`);
}

function decoded(uri: string): string {
  try {
    return decodeURIComponent(uri);
  } catch {
    return uri;
  }
}
