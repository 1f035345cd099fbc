import { figure } from '../support/report.mjs';
import { table6 } from '../table6.mjs';

export default async function gradient() {
  const rows = await table6();
  return {
    title: 'Table 6 of Wijeweera and Pinidiyaarachchi (2013)',
    page: 'algorithms.md',
    method: 'Milliseconds for 1,000 hulls of random integer points from 0 to 399. Both methods find the same corners.',
    columns: ['points', '`gradient`', 'interior points', 'our ratio', 'their ratio'],
    rows: rows.map(({ n, ours, baseline, ratio, paperRatio }) => [
      ...[n, ours, baseline, ratio].map(figure),
      String(paperRatio),
    ]),
    targets: [],
  };
}
