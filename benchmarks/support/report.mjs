// What a suite hands to the page: tables, each with its method, and the targets that they meet or miss.

/** Three significant digits, or whole numbers from 100 on. */
export function figure(value) {
  if (value === undefined || Number.isNaN(value)) return '–';
  return value >= 99.95 ? Math.round(value).toLocaleString('en') : String(Number(value.toPrecision(3)));
}

export const times = (value) => (value === undefined ? '–' : `${figure(value)} ×`);

function judge(words, holds) {
  return (work, bound, unit, values, kind = 'target') => {
    const entries = typeof values === 'number' ? [['', values]] : Object.entries(values);
    const numbers = entries.map(([, value]) => value);
    const range = [...new Set([Math.min(...numbers), Math.max(...numbers)].map(figure))].join(' to ');
    const misses = entries.filter(([, value]) => !holds(value, bound)).map(([name]) => name);
    return { work, kind, target: `${words} ${figure(bound)} ${unit}`, measured: range, misses };
  };
}

/** `values` is one figure, or one for each case by name. */
export const atMost = judge('at most', (value, bound) => value <= bound);
export const atLeast = judge('at least', (value, bound) => value >= bound);

export const byName = (rows, value) => Object.fromEntries(rows.map((row) => [row.name, value(row)]));
