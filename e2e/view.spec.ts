import { nodeAt } from './plate';
import { expect, test } from './workbench';

/** The mean red, green and blue that the screen shows round a pixel. */
async function colourAt(page, [x, y]) {
  const png = await page.screenshot({ clip: { x: x - 3, y: y - 3, width: 6, height: 6 } });
  return page.evaluate(
    async (bytes) => {
      const context = new OffscreenCanvas(1, 1).getContext('2d');
      context.drawImage(await createImageBitmap(new Blob([Uint8Array.from(bytes)])), 0, 0, 1, 1);
      return [...context.getImageData(0, 0, 1, 1).data];
    },
    [...png],
  );
}

test('shells are drawn in the colours of their areas', async ({ bench, page }) => {
  await bench.openPlate('$MESHRED ACTIVPID = 1\n$MESHRED ERASECOORD = 300, 0, -1, 400, 200, 1\n');
  const at = await bench.lookDown();
  await page.getByRole('combobox', { name: 'Colour by' }).selectOption('Area');
  const hueAt = async (x) => {
    const [red, , blue] = await colourAt(page, at(x, 175));
    return blue - red > 50 ? 'blue' : red - blue > 50 ? 'red' : 'grey';
  };
  await expect
    .poll(async () => [await hueAt(105), await hueAt(255), await hueAt(355)])
    .toEqual(['blue', 'grey', 'red']);
  await page.getByRole('combobox', { name: 'Colour by' }).selectOption('Thickness');
  await expect(bench.legend).toContainText(/Thickness\s*1\.5\s*2\.5/);
});

test('the view zooms to the cursor, pans, orbits about the pivot and finds ids', async ({
  bench,
  page,
}) => {
  await bench.openPlate();
  const at = await bench.lookDown();
  const expectElement = ([x, y], id) =>
    expect(async () => {
      await page.mouse.move(x, y + 1);
      await page.mouse.move(x, y);
      expect(await bench.tooltip.allInnerTexts()).toEqual([
        expect.stringContaining(`Element ${id} `),
      ]);
    }).toPass();
  const [x, y] = at(125, 135);
  await page.mouse.move(x, y);
  await page.mouse.wheel(0, -500);
  await expectElement([x + 40, y], nodeAt(130, 130));
  await expectElement([x, y], nodeAt(120, 130));
  await bench.drag([x, y], [x + 90, y + 60], { button: 'right' });
  await expectElement([x + 90, y + 60], nodeAt(120, 130));

  await bench.button('Set the pivot').click();
  await page.mouse.click(x + 90, y + 60);
  await bench.button('Perspective').click();
  await bench.drag([x, y], [x + 120, y - 70]);
  await expectElement([x + 90, y + 60], nodeAt(120, 130));

  await page.keyboard.press('/');
  await page.keyboard.type(`e ${nodeAt(370, 20)}\n`);
  await expectElement(await bench.middleOf(bench.view), nodeAt(370, 20));
  await page.getByRole('searchbox', { name: 'Find' }).fill(`n ${nodeAt(50, 50)}`);
  await expect(bench.button(/^Node 506, fixed: constrained by an SPC/)).toBeVisible();
  await page.getByRole('searchbox', { name: 'Find' }).fill('999999');
  await expect(page.getByText('No node or element has this id.')).toBeVisible();
});

test('the keyboard alone gets to a mesh, and every control has a name', async ({ bench, page }) => {
  await bench.openPlate();
  await page.keyboard.press('?');
  await expect(page.getByRole('dialog')).toContainText('Draw active box');
  await page.keyboard.press('Escape');
  await expect(page.getByRole('dialog')).toBeHidden();
  await page.keyboard.press('t');
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark');

  await page.getByRole('tab', { name: 'Model' }).press('ArrowRight');
  await bench.button('Add active box').press('Enter');
  const box = await bench.numbersOf('ACTIVCOORD');
  await bench.button('Drag Xmax of active box 1').press('ArrowRight');
  await expect.poll(async () => (await bench.numbersOf('ACTIVCOORD'))[3]).toBeGreaterThan(box[3]);
  await page.keyboard.press('ControlOrMeta+Enter');
  await expect(bench.button('Download .nas')).toBeEnabled();

  for (const tab of ['Model', 'Areas', 'Parameters', 'Result']) {
    await bench.tab(tab);
    const tree = await page.locator('body').ariaSnapshot();
    expect(tree).toContain('button "Remesh"');
    expect(tree).not.toMatch(/- (button|textbox|checkbox|slider|combobox|searchbox|listbox)(?! ")/);
  }
});

test('without WebGL there is a message, and the rest works', async ({ bench, page }) => {
  await page.addInitScript(() => (HTMLCanvasElement.prototype.getContext = () => null));
  await page.reload();
  await bench.openPlate('$MESHRED ACTIVPID = 1, 2\n');
  await expect(page.getByText('needs WebGL 2')).toBeVisible();
  await bench.remesh();
  expect(await bench.downloadText('Download .dat')).toContain('QUAD4');
});
