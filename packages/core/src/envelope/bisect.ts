/** The first of `from` up to `to` that passes a test which all later ones pass too, or `to`. */
export function firstWhere(from: number, to: number, test: (i: number) => boolean): number {
  let [low, high] = [from, to];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (test(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}
