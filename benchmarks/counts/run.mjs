// Counts primitive operations: `node benchmarks/counts/run.mjs [SUBJECT...]`.
//
// A subject is one file in subjects/. Its default export is an async function that measures, with load.mjs,
// and returns charts. Each becomes docs/images/counts-NAME.svg, and an entry in benchmarks/results/counts.json.
//
//   chart   { name, panels }
//   panel   { title, x, y, logY?, series }      x and y name the axes; x is always logarithmic
//   series  { label, points, bound? }           points are [x, y] pairs
//   bound   { label, of: (x) => y }             the paper's bound, without its constant

import { mkdir, readdir, readFile, writeFile } from 'node:fs/promises';
import { plot } from './plot.mjs';

const SUBJECTS = new URL('subjects/', import.meta.url);
const RESULTS = new URL('../results/counts.json', import.meta.url);
const IMAGES = new URL('../../docs/images/', import.meta.url);

const round = (value) => Number(value.toPrecision(4));

/** Gives a bound the least constant that keeps it on or above every count. */
function fitted({ label, points, bound }) {
  const series = { label, points: points.map(([x, y]) => [x, round(y)]) };
  if (!bound) return series;
  const factor = Math.max(...points.map(([x, y]) => y / bound.of(x)));
  const curve = points.map(([x]) => [x, round(factor * bound.of(x))]);
  return { ...series, bound: { label: bound.label, factor: Number(factor.toPrecision(2)), points: curve } };
}

const known = (await readdir(SUBJECTS)).map((file) => file.replace(/\.mjs$/, ''));
const chosen = process.argv.slice(2);
const unknown = chosen.find((subject) => !known.includes(subject));
if (unknown !== undefined) {
  console.error(`There is no subject ${JSON.stringify(unknown)}. Choose from ${known.join(', ')}.`);
  process.exit(2);
}

await mkdir(IMAGES, { recursive: true });
await mkdir(new URL('.', RESULTS), { recursive: true });
const results = JSON.parse(await readFile(RESULTS, 'utf8').catch(() => '{}'));
for (const subject of chosen.length > 0 ? chosen : known) {
  const { default: measure } = await import(new URL(`${subject}.mjs`, SUBJECTS));
  results[subject] = await measure();
  for (const chart of results[subject]) {
    for (const panel of chart.panels) {
      panel.series = panel.series.map(fitted);
      console.log(`\n${panel.title}: ${panel.y}, by ${panel.x}`);
      console.table(Object.fromEntries(panel.series.map(({ label, points }) => [label, Object.fromEntries(points)])));
    }
    await writeFile(new URL(`counts-${chart.name}.svg`, IMAGES), plot(chart));
  }
}

// Subjects in a fixed order, and each list of points on one line.
const json = JSON.stringify(Object.fromEntries(known.map((subject) => [subject, results[subject]])), null, 1);
await writeFile(RESULTS, `${json.replace(/(?<="points": )[^"}]*\]/g, (list) => list.replace(/\s/g, ''))}\n`);
