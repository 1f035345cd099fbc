// Numbers and errors in words.

export const whole = (n) => n.toLocaleString('en');

function measure(value) {
  const ordinary = value === 0 || (value >= 1e-3 && value < 1e9);
  return ordinary ? value.toLocaleString('en', { maximumSignificantDigits: 6 }) : value.toExponential(3);
}

const duration = (ms) => (ms < 1000 ? `${ms.toFixed(ms < 10 ? 1 : 0)} ms` : `${(ms / 1000).toFixed(2)} s`);

export function figuresOf(hull, { hullMs, readMs }) {
  const solid = hull.dimensions === 3;
  return Object.entries({
    Time: duration(hullMs),
    Reading: readMs !== undefined && duration(readMs),
    Points: whole(hull.count),
    Skipped: hull.skipped > 0 && whole(hull.skipped),
    Vertices: whole(hull.indices.length),
    Faces: solid && whole(hull.faceOffsets.length - 1),
    Area: measure(hull.area),
    Perimeter: !solid && measure(hull.perimeter),
    Volume: solid && measure(hull.volume),
  }).filter(([, text]) => text);
}

/** The library's advice names the command line's flags, and this page has fields for two of them. */
export function explain({ message }) {
  const text = message.replaceAll('--columns', 'the Columns field').replaceAll('--dim', 'the Dimensions field');
  return text.replace('; choose one with --from', '');
}
