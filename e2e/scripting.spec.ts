// What a script may rely on: one file input, and the promised names.
import { PLATE } from './plate';
import { expect, test } from './workbench';

const BUTTONS = ['Remesh', 'Download .nas', 'Download .dat', 'Download .ctr'];
const BOTH_PARTS = '$MESHRED ACTIVPID = 1, 2\n';

async function expectOneOfEach(page) {
  await expect(page.locator('input[type=file]')).toHaveCount(1);
  for (const exact of [false, true]) {
    await expect(page.getByRole('textbox', { name: 'Control file', exact })).toHaveCount(1);
    for (const name of BUTTONS) {
      await expect(page.getByRole('button', { name, exact })).toHaveCount(1);
    }
  }
}

test('each promised name is one element, on every page of the panel', async ({ bench, page }) => {
  await bench.give({ 'plate.bdf': PLATE });
  await expectOneOfEach(page);
  await bench.editor.fill(BOTH_PARTS);
  for (const tab of ['Model', 'Areas', 'Parameters', 'Result']) {
    await bench.tab(tab);
    await expectOneOfEach(page);
  }
  await bench.remesh();
  for (const name of ['Summary', 'Histograms', 'Balance', 'Files']) {
    await bench.panel.getByRole('button', { name, exact: true }).click();
    await expectOneOfEach(page);
  }
});

test('a filled control file reads back whole, however long', async ({ bench }) => {
  await bench.openPlate();
  for (const rowCount of [3, 600, 1, 4000, 5, 4000, 1, 600, 0]) {
    const text = Array.from({ length: rowCount }, (_, row) => `# ${row} of ${rowCount}`).join('\n');
    await bench.editor.fill(text);
    if (rowCount > 0 && rowCount <= 2000) expect(await bench.editor.innerText()).toBe(text);
    expect(await bench.editor.evaluate((box) => box.value)).toBe(text);
    expect(await bench.downloadText('Download .ctr')).toBe(text);
  }
});

test('a download straight after Remesh gives the new mesh, not the last', async ({ bench }) => {
  await bench.openPlate(BOTH_PARTS);
  await bench.button('Remesh').click();
  expect(await bench.downloadText('Download .nas')).toContain('CQUAD4');
  await bench.editor.fill(`${BOTH_PARTS}$MESHRED TRIA_ONLY`);
  await bench.button('Remesh').click();
  expect(await bench.downloadText('Download .nas')).not.toContain('CQUAD4');
});

test('a control file filled in while its deck is being read stays', async ({ bench, page }) => {
  await bench.openPlate();
  let release;
  const held = new Promise((resolve) => (release = resolve));
  await page.context().route('**/worker-*.js', (route) => held.then(() => route.continue()));
  await bench.give({ 'second.bdf': PLATE });
  await bench.editor.fill('$MESHRED ACTIVPID = 2');
  await bench.opened('plate');
  release();
  await bench.opened('second');
  await bench.expectControl('$MESHRED ACTIVPID = 2');
});
