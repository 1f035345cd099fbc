// Scans a CSV file of x and y with DuckDB on two threads, and prints the query's own milliseconds.

import { DuckDBInstance } from '@duckdb/node-api';

const database = await (await DuckDBInstance.create(':memory:', { threads: '2' })).connect();
const start = performance.now();
await database.runAndReadAll('select min(x), max(x), min(y), max(y) from read_csv($1)', [process.argv[2]]);
console.log(performance.now() - start);
