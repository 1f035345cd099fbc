// Node spends over a millisecond on each module that it imports. Left alone, the bundler makes a file for each set of
// lazy readers that shares some code: a hundred at the start. This makes one for each set of public entries instead.

import type { Rolldown } from 'tsdown';

/** The chunk of a module that some entry imports, directly or not; null for one that is only loaded on demand. */
export function chunkByEntries(id: string, graph: Rolldown.ChunkingContext): string | null {
  if (graph.getModuleInfo(id)?.isEntry) return null;
  const reached = new Set([id]);
  for (const module of reached)
    for (const importer of graph.getModuleInfo(module)?.importers ?? []) reached.add(importer);
  const entries = [...reached].filter((module) => graph.getModuleInfo(module)?.isEntry);
  const names = entries.map((entry) => entry.replace(/^.*[\\/]|\.ts$/g, '')).sort();
  // The cluster's code imports optional peers, so nothing that another entry loads on demand may share its chunk.
  if (/packages[\\/]cluster[\\/]/.test(id) && names.length > 0) names.push('redis');
  return names.length > 0 ? `for-${names.join('-')}` : null;
}
