/** The box around some points, and the way from their coordinates to small ones, at any magnitude. */
export class Bounds {
  readonly least: number[];
  readonly most: number[];

  constructor(dimensions: number) {
    this.least = new Array(dimensions).fill(Infinity);
    this.most = new Array(dimensions).fill(-Infinity);
  }

  get isEmpty(): boolean {
    return this.least.some((value) => value === Infinity);
  }

  /** Takes in interleaved points, passing over values that are not finite. */
  add(coords: ArrayLike<number>): this {
    const { least, most } = this;
    for (let at = 0; at < coords.length; at++) {
      if (!Number.isFinite(coords[at])) continue;
      const k = at % least.length;
      least[k] = Math.min(least[k], coords[at]);
      most[k] = Math.max(most[k], coords[at]);
    }
    return this;
  }

  holds(point: ArrayLike<number>): boolean {
    return this.least.every((least, k) => least <= point[k] && point[k] <= this.most[k]);
  }

  middle(): number[] {
    return this.least.map((least, k) => least / 2 + this.most[k] / 2);
  }

  /** One scale for all axes, such that the longest side is 1; or with `stretch`, such that each side is. */
  scales(stretch = false): Scale[] {
    const { least, most } = this;
    // A side can be longer than the largest double.
    const shrink = least.every((value, k) => Number.isFinite(most[k] - value)) ? 1 : 0.25;
    const sides = least.map((value, k) => most[k] * shrink - value * shrink);
    const longest = Math.max(...sides) || Math.max(...least.map(Math.abs)) || 1;
    return sides.map((side, k) => {
      const unit = (stretch && side) || longest;
      const [start, size] = [least[k] * shrink, side / unit];
      return {
        size,
        place: (value) => (value * shrink - start) / unit - size / 2,
        length: (value) => (value * shrink) / unit,
        value: (place) => clamp((start + (place + size / 2) * unit) / shrink, Number.MAX_VALUE),
      };
    });
  }
}

export interface Scale {
  /** Of the box along this axis, from 0 to 1. */
  size: number;
  /** From the middle of the box. */
  place(value: number): number;
  length(value: number): number;
  /** The inverse of `place`. */
  value(place: number): number;
}

function clamp(value: number, limit: number): number {
  return Math.max(-limit, Math.min(limit, value));
}
