import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

/** Whether an outside resource is there. Without it tests skip with a message, except in CI, where they fail. */
export function available(what, present) {
  if (present) return true;
  if (process.env.CI) throw new Error(`${what} is required in CI`);
  process.stderr.write(`Skipping the tests that need ${what}, which is absent.\n`);
  return false;
}

export const sharedFiles = fileURLToPath(new URL('../../../shared/files/', import.meta.url));

export const hasShared = () => available('../shared', existsSync(sharedFiles));
