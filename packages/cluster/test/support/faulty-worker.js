// A real worker that sends itself a signal in the middle of its nth task: computed, still locked, not handed in.

import { writeSync } from 'node:fs';
import { startWorker } from '../../../../dist/cluster.js';

const [root, signal, nth] = process.argv.slice(2);
let tasks = 0;
await startWorker({
  roots: [root],
  threads: 1,
  lockTime: 2000,
  stallTime: 200,
  onTask({ id }) {
    writeSync(2, `task ${id} took place\n`);
    if (++tasks !== Number(nth)) return;
    writeSync(2, 'struck\n');
    process.kill(process.pid, signal);
    writeSync(2, 'recovered\n');
  },
});
writeSync(2, 'ready\n');
