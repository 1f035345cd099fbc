import type { AnyHull } from '@hullwright/core/api/to-json';
import type { Dimensions } from '@hullwright/core/base/types';
import type { Shape } from '@hullwright/core/compute/compute-hull';
import { loadGeometry } from '@hullwright/core/geometries/load-geometry';
import { type AnyKept, geometryName } from '@hullwright/core/stream/geometry';
import { packGroups } from '@hullwright/core/stream/groups';
import { isGrouped, type Merged, type PartOptions, type PartStart } from '../parts/part.ts';
import { PreviewSampler } from '../parts/preview-sampler.ts';
import type { Job } from '../runtime/executor.ts';
import { GroupMerger } from './group-merger.ts';
import { HullMerger } from './hull-merger.ts';

interface InnerMerger {
  readonly start?: PartStart;
  take(candidates: AnyKept): Promise<void>;
  compacted(): Promise<AnyKept>;
  result(): Promise<AnyHull | AnyHull[]>;
}

/** Joins the candidates of parts in row order, and compacts them whenever they pile up. */
export class Merger {
  private readonly job: Job;
  private readonly dimensions: number;
  private readonly options: PartOptions;
  /** On the globe and above three dimensions it is made, and its code loaded, when it is first needed. */
  private inner?: InnerMerger;
  private readonly previewSampler?: PreviewSampler;
  private rows = 0;

  constructor(job: Job, dimensions: number, options: PartOptions) {
    this.job = job;
    this.dimensions = dimensions;
    this.options = options;
    this.inner = this.flatMerger();
    if (options.sample) this.previewSampler = new PreviewSampler(dimensions, options.sample);
  }

  /** Whether parts are given an inner hull to start from, which is only so for one hull in the plane or in space. */
  get sieves(): boolean {
    return this.inner instanceof HullMerger && this.inner.sieves;
  }

  /** What the next part's sieve can start from. It need keep nothing that lies within. */
  get start(): PartStart | undefined {
    return this.inner?.start;
  }

  /** Takes the hull of a sample from all over an input of about so many rows. */
  startFrom(sampled: Shape, rows: number): void {
    if (this.inner instanceof HullMerger) this.inner.startFrom(sampled, rows);
  }

  /** Takes the finished shape of all of an input's rows, in place of its parts. */
  settle(shape: Shape, rows: number): void {
    if (this.inner instanceof HullMerger) this.inner.settle(shape, rows);
  }

  async take({ candidates, sample }: Merged): Promise<void> {
    if (sample) this.previewSampler?.absorb(sample);
    this.rows += candidates.count;
    await (await this.loaded()).take(candidates);
  }

  /** The least that stands for every part so far. */
  async merged(): Promise<Merged> {
    const candidates = await (await this.loaded()).compacted();
    return { candidates, sample: this.previewSampler?.sample(), ...(this.options.globe && { globe: true }) };
  }

  /** One hull, or with `groupBy` or `perFile` one for each group; and the sample, if one was asked for. */
  async result(): Promise<{ hulls: AnyHull | AnyHull[]; sample?: Float64Array }> {
    const hulls = await (await this.loaded()).result();
    return { hulls, sample: this.previewSampler?.sample().coords };
  }

  /** The hulls of the groups so far, which must be whole. It forgets them, and numbers later rows on from theirs. */
  async takeGroups(): Promise<AnyHull[]> {
    const hulls = await (await this.loaded()).result();
    this.inner = this.flatMerger();
    await (await this.loaded()).take({ ...packGroups(this.dimensions, [], []), count: this.rows });
    return hulls as AnyHull[];
  }

  private flatMerger(): InnerMerger | undefined {
    const { job, dimensions, options } = this;
    if (geometryName(dimensions, options) !== 'flat') return undefined;
    return new (isGrouped(options) ? GroupMerger : HullMerger)(job, dimensions as Dimensions, options);
  }

  private async loaded(): Promise<InnerMerger> {
    if (this.inner) return this.inner;
    const { job, dimensions, options } = this;
    const [{ SteppedMerger }, geometry] = await Promise.all([
      import('./stepped-merger.ts'),
      loadGeometry(dimensions, options),
    ]);
    this.inner ??= new SteppedMerger(job, geometry, options);
    return this.inner;
  }
}
