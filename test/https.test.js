// The command against a loopback server whose certificate is made for the test.

import { execFile, execFileSync, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { beforeAll, describe, expect, test } from 'vitest';
import { sendFile, serve } from '../packages/io/test/support/server.js';
import { childEnv } from './support/environment.js';
import { available } from './support/needs.js';
import { scratchFolder } from './support/scratch.js';

const CLI = fileURLToPath(new URL('../dist/cli.cjs', import.meta.url));
const folder = scratchFolder();

/** A square with its corners in the first and last rows, and enough rows between them to take several ranges. */
const ROWS = 400_000;
const body = Buffer.from(`x,y\n0,0\n4,0\n${'1.5,2.5\n'.repeat(ROWS - 4)}4,4\n0,4\n`);
const send = (request, response) => sendFile(request, response, body);

function selfSigned(name, subject) {
  const [key, path] = [join(folder, `${name}.key`), join(folder, `${name}.pem`)];
  const kind = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 1 -subj /CN=test'.split(' ');
  execFileSync('openssl', [...kind, '-addext', `subjectAltName=${subject}`, '-keyout', key, '-out', path], {
    stdio: 'pipe',
  });
  return { path, tls: { key: readFileSync(key), cert: readFileSync(path) } };
}

/** Node reads the certificates to trust only as it starts, so this takes a process of its own. */
function hullwright(url, trusted) {
  const env = { ...childEnv, ...(trusted && { NODE_EXTRA_CA_CERTS: trusted.path }) };
  return new Promise((resolve) =>
    execFile(process.execPath, [CLI, url], { env }, (error, stdout, stderr) =>
      resolve({ status: error?.code ?? 0, stdout, stderr }),
    ),
  );
}

const withSecrets = (site) => `https://ann:hunter2@${site.host}/a.csv?key=sesame`;

describe.runIf(available('openssl', spawnSync('openssl', ['version']).status === 0))('https', () => {
  let own;
  let foreign;
  beforeAll(() => {
    own = selfSigned('own', 'IP:127.0.0.1');
    foreign = selfSigned('foreign', 'DNS:example.org');
  });

  test('a trusted server is read by range, with the password and the query', async () => {
    const site = await serve(send, own.tls);
    const { stdout, stderr } = await hullwright(withSecrets(site), own);
    expect(stderr).toBe('');
    expect(JSON.parse(stdout)).toMatchObject({ count: ROWS, indices: [0, 1, ROWS - 2, ROWS - 1], area: 16 });
    expect(new Set(site.requests.map(({ headers }) => headers.range)).size).toBeGreaterThan(1);
    for (const { url, headers } of site.requests) {
      expect([url, headers.authorization]).toEqual(['/a.csv?key=sesame', `Basic ${btoa('ann:hunter2')}`]);
    }
  });

  test('a redirect from http is followed, without the password', async () => {
    const site = await serve(send, own.tls);
    const plain = await serve((_, response) => response.writeHead(301, { location: `${site.url}/a.csv` }).end());
    const { stdout } = await hullwright(`http://ann:hunter2@${plain.host}/a.csv`, own);
    expect(JSON.parse(stdout).area).toBe(16);
    expect(site.requests.filter(({ headers }) => headers.authorization)).toEqual([]);
  });

  test.for([
    ['an untrusted certificate', () => [own.tls], /certificate is not trusted.*NODE_EXTRA_CA_CERTS/],
    ["another host's certificate", () => [foreign.tls, foreign], /certificate is for another host/],
    ['a server that speaks only http', () => [], /no secure connection.*speaks https/],
  ])('%s is an error at the first try, and no secret is sent or shown', async ([, setting, cause]) => {
    const [tls, trusted] = setting();
    const site = await serve(send, tls);
    const { status, stdout, stderr } = await hullwright(withSecrets(site), trusted);
    expect([status, stdout, site.connections, site.requests]).toEqual([1, '', 1, []]);
    expect(stderr).toContain(`https://${site.host}/a.csv: `);
    expect(stderr).not.toMatch(/ann:|hunter2|sesame/);
    expect(stderr).toMatch(cause);
  });
});
