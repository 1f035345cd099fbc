// Draws a chart's panels as one SVG: counts as solid lines, and each paper's bound dashed beside them.

const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#444444'];
const [WIDTH, LEFT, RIGHT, TOP, BOTTOM, LEGEND, LINE] = [440, 62, 420, 40, 260, 322, 18];

const round = (value) => Number(value.toPrecision(4));
const short = (value) =>
  value >= 1e6 ? `${round(value / 1e6)}M` : value >= 1e4 ? `${Math.round(value / 1e3)}k` : value;
const line = (points, style) =>
  `<polyline points="${points.map((p) => p.map(round)).join(' ')}" fill="none" ${style}/>`;
const nameOf = ({ factor, label }) => (label === '1' ? `${factor}, a constant` : `${factor} × ${label}`);

function text(x, y, words, style = 'text-anchor="middle"') {
  const escaped = String(words).replaceAll('&', '&amp;').replaceAll('<', '&lt;');
  return `<text x="${round(x)}" y="${round(y)}" ${style}>${escaped}</text>`;
}

/** Round values that span `values`: powers of ten, or equal steps from zero. */
function ticksOf(values, logarithmic) {
  const most = Math.max(...values);
  if (logarithmic) {
    const low = Math.floor(Math.log10(Math.min(...values)));
    return Array.from({ length: Math.ceil(Math.log10(most)) - low + 1 }, (_, i) => round(10 ** (low + i)));
  }
  const unit = 10 ** Math.floor(Math.log10(most / 6));
  const step = [1, 2, 5, 10].map((k) => k * unit).find((size) => most / size <= 6);
  return Array.from({ length: Math.floor(most / step) + 2 }, (_, i) => round(i * step));
}

function scaleOf(ticks, from, to, logarithmic) {
  const warp = logarithmic ? Math.log : Number;
  const [low, high] = [warp(ticks[0]), warp(ticks.at(-1))];
  return (value) => from + ((warp(value) - low) / (high - low)) * (to - from);
}

function drawPanel({ title, x, y, logY, series }) {
  const all = series.flatMap(({ points, bound }) => [...points, ...(bound?.points ?? [])]);
  const xTicks = [...new Set(all.map((point) => point[0]))].sort((a, b) => a - b);
  const yTicks = ticksOf(
    all.map((point) => point[1]),
    logY,
  );
  const [across, up] = [scaleOf(xTicks, LEFT, RIGHT, true), scaleOf(yTicks, BOTTOM, TOP, logY)];
  const place = ([a, b]) => [across(a), up(b)];

  const frame = [
    text(WIDTH / 2, 22, title, 'text-anchor="middle" font-size="14" font-weight="bold"'),
    text((LEFT + RIGHT) / 2, BOTTOM + 36, x),
    text(-(TOP + BOTTOM) / 2, 16, y, 'text-anchor="middle" transform="rotate(-90)"'),
    ...xTicks.map((tick) => text(across(tick), BOTTOM + 18, short(tick))),
    ...yTicks.map((tick) => text(LEFT - 8, up(tick) + 4, short(tick), 'text-anchor="end"')),
    ...yTicks.map((tick) => `<path d="M${LEFT} ${round(up(tick))}H${RIGHT}" stroke="#ddd"/>`),
  ];
  const curves = series.flatMap(({ label, points, bound }, i) => {
    const colour = COLOURS[i % COLOURS.length];
    const row = LEGEND + i * LINE;
    const key = (left, words, style) => [
      `<path d="M${left} ${row - 4}h22" ${style}/>`,
      text(left + 28, row, words, ''),
    ];
    const [solid, dashed] = [`stroke="${colour}" stroke-width="2"`, `stroke="${colour}" stroke-dasharray="4 3"`];
    return [
      line(points.map(place), solid),
      ...points.map(place).map(([cx, cy]) => `<circle cx="${round(cx)}" cy="${round(cy)}" r="3" fill="${colour}"/>`),
      ...key(LEFT, label, solid),
      ...(bound ? [line(bound.points.map(place), dashed), ...key(270, nameOf(bound), dashed)] : []),
    ];
  });
  return [...frame, ...curves].join('\n');
}

/** Panels go two to a row. */
export function plot({ panels }) {
  const rowHeight = LEGEND + LINE * Math.max(...panels.map(({ series }) => series.length));
  const [width, height] = [WIDTH * Math.min(2, panels.length), rowHeight * Math.ceil(panels.length / 2)];
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" width="${width}" height="${height}"`,
    '  font-family="sans-serif" font-size="12" fill="#222">',
    `<rect width="${width}" height="${height}" fill="#fff"/>`,
    ...panels.map(
      (panel, i) => `<g transform="translate(${(i % 2) * WIDTH} ${(i >> 1) * rowHeight})">\n${drawPanel(panel)}\n</g>`,
    ),
    '</svg>\n',
  ].join('\n');
}
