import { HullError, messageOf } from '@hullwright/core/errors';

/** Loads a format's bundle. The build puts this in place of `import()`; scripts/browser-build.ts says why. */
export async function loadChunk(url: URL): Promise<unknown> {
  try {
    return await import(/* @vite-ignore */ /* webpackIgnore: true */ url.href);
  } catch (cause) {
    const advice = 'Check the network and the content security policy, then create a new pool.';
    throw new HullError('WORKER_FAILED', `its reader could not be loaded (${messageOf(cause)}). ${advice}`);
  }
}
