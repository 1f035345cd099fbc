import type { ReadContext } from '../../base/types.ts';

/** Notes a warning, once for each part. */
export function warn({ notes }: Pick<ReadContext, 'notes'>, warning: string): void {
  notes.warnings ??= [];
  if (!notes.warnings.includes(warning)) notes.warnings.push(warning);
}
