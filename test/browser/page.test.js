import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { hull2d, hull3d, hullFiles, hullToJSON } from '../../dist/index.js';
import { generate } from '../../examples/page/shapes.js';
import { available, hasShared, sharedFiles } from '../support/needs.js';
import { chromiumPath, ISOLATED, launch, root, serve, viteBuild } from './chromium.js';

const hasChromium = available('Chromium', chromiumPath);
const withShared = test.skipIf(!hasShared());
let folder;
let browser;

beforeAll(async () => {
  if (!hasChromium) return;
  folder = mkdtempSync(join(tmpdir(), 'hullwright-page-'));
  [browser] = await Promise.all([launch(), viteBuild(join(root, 'examples/page'), folder)]);
});
afterAll(async () => {
  await browser?.close();
  if (folder) rmSync(folder, { recursive: true });
});

describe.skipIf(!hasChromium).each([
  ['isolated', ISOLATED],
  ['plain', {}],
])('the %s page', (_, headers) => {
  const troubles = [];
  let site;
  let page;
  beforeAll(async () => {
    site = await serve({ '/': folder }, headers);
    page = await browser.newPage({ viewport: { width: 390, height: 800 } });
    page.setDefaultTimeout(60_000);
    page.on('pageerror', (error) => troubles.push(error.message));
    page.on('request', (request) => request.url().includes(site.url) || troubles.push(request.url()));
    await page.goto(site.url);
  });
  afterAll(() => page.close().then(site.close));

  const idle = () => page.waitForSelector('#busy', { state: 'hidden' });
  const message = () => idle().then(() => page.textContent('#message'));
  const picture = () =>
    page.evaluate(async () => {
      await new Promise(requestAnimationFrame);
      return document.getElementById('plane').toDataURL();
    });

  async function downloaded() {
    expect(await message()).toBe('');
    const [download] = await Promise.all([page.waitForEvent('download'), page.click('#download')]);
    return JSON.parse(readFileSync(await download.path(), 'utf8'));
  }

  function drop(name, content) {
    return page.evaluate(
      ([name, base64]) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))], name));
        document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
      },
      [name, Buffer.from(content).toString('base64')],
    );
  }

  test('opens with an example, whose hull is that which Node finds', async () => {
    const hull = hull2d(generate('galaxy', 1e6));
    expect((await downloaded()).indices).toEqual([...hull.indices]);
    expect(await page.textContent('[data-figure=Vertices]')).toBe(`${hull.indices.length}`);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  });

  test('is panned, zoomed and put back by keyboard, and coloured by group', async () => {
    const pictures = [await picture()];
    for (const key of ['ArrowLeft', '+', '0']) pictures.push(await page.press('#stage', key).then(picture));
    pictures.push(await page.selectOption('[name=colour]', 'chan').then(idle).then(picture));
    expect(pictures.map((one) => pictures.indexOf(one))).toEqual([0, 1, 2, 0, 4]);
  });

  test('cancels a slow hull, and then hulls in 3D', async () => {
    await page.selectOption('[name=algorithm]', 'jarvis');
    await page.selectOption('[name=shape]', 'circle');
    await page.waitForSelector('#step:text("Hulling")');
    await page.click('#cancel');
    expect(await message()).toBe('Cancelled.');
    await page.selectOption('[name=count]', '1000');
    await page.selectOption('[name=shape]', 'cube');
    expect(await downloaded()).toEqual(hullToJSON(hull3d(generate('cube', 1000))));
  });

  withShared.each(['arrow/airports_lz4.feather', 'csv/airports.csv'])(
    'hulls a dropped %s as Node does',
    async (file) => {
      await drop(file, readFileSync(sharedFiles + file));
      expect(await downloaded()).toEqual(hullToJSON(await hullFiles(sharedFiles + file)));
    },
  );

  test('shows names as text, says what is wrong with a file, and takes a choice of columns', async () => {
    await drop('<img src=x>.csv', '<b>u</b>,v,w,note\n0,0,5,a\n4,0,oops,b\n0,3,5,c\n');
    expect(await message()).toMatch(/^<img src=x>\.csv: .*"<b>u<\/b>".*Columns field/);
    expect(await page.locator('main img, main b').count()).toBe(0);
    await page.fill('[name=columns]', 'v, w');
    await page.press('[name=columns]', 'Enter');
    expect(await message()).toMatch(/line 3: .*"oops"/);
    await page.fill('[name=columns]', '1, v');
    await page.press('[name=columns]', 'Enter');
    expect((await downloaded()).area).toBe(6);
  });

  test('has thrown nothing, and asked no other site for anything', () => expect(troubles).toEqual([]));
});
