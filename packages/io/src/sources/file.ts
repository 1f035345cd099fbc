import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import type { Host, Source } from '../types.ts';

function openFile(path: string): Source {
  const fd = openSync(path, 'r');
  return {
    name: path,
    size: fstatSync(fd).size,
    read: async (into, position) => readSync(fd, into, 0, into.length, position),
    close: async () => closeSync(fd),
  };
}

export const nodeHost: Host = { open: async (input) => openFile((input as { path: string }).path) };
