// Preloaded into a run: its clock races, so that a checkpoint is due after the first part, and it is killed there.

import fs from 'node:fs/promises';
import { syncBuiltinESMExports } from 'node:module';

const now = performance.now.bind(performance);
performance.now = () => 1e6 * now();

const { rename } = fs;
let saves = 0;
fs.rename = async (...paths) => {
  // The first save is of an empty run.
  const fatal = ++saves === 2;
  if (!(fatal && process.env.KILL_BEFORE_RENAME)) await rename(...paths);
  if (fatal) process.kill(process.pid, 'SIGKILL');
};
syncBuiltinESMExports();
