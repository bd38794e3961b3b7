import { applyVariant } from '../../src/main/simulator/variants';
import { apply, button, connect, dialog, expect, field, test } from '../support/ui';

/** An output of each firmware, and the level that the simulated board gives it. */
const OUTPUTS = {
  GPIO18: { pin: 'B0', needsMode: true, level: (chip) => chip.driven('B0') },
  PWMIO18: { pin: 'B0', level: (chip) => chip.ram.status[0] },
  TEMP12: { pin: 'B5', level: (chip) => Number(chip.channels[5].isOn) },
  INCR3: { pin: 'D4', needsMode: true, level: ({ portD }) => ((portD.direction & portD.data) >> 4) & 1 },
};
const FOUND = { plain: 'waits for the rest of a request', 'forgets-5ms': 'drops half a request' };

for (const [firmware, { pin, needsMode, level }] of Object.entries(OUTPUTS)) {
  test(`${firmware} is detected, charted and set, whether or not it forgets half a request`, async ({
    bench,
    studio: { page },
  }) => {
    for (const [variant, found] of Object.entries(FOUND)) {
      const { sim, chip, device } = await bench.ptyBoard(firmware, `tty-${variant}`);
      if (variant !== 'plain') applyVariant(firmware, sim, variant);
      await connect(page, device);
      await expect(page.locator('.page-header')).toContainText(device);
      await expect(page.getByRole('heading', { level: 1 })).toContainText(firmware);
      const picture = () =>
        page
          .locator('.plot canvas')
          .first()
          .evaluate((canvas) => canvas.toDataURL());
      const first = await picture();
      await expect.poll(picture).not.toBe(first);

      if (needsMode) {
        await field(page, `${pin} Mode`).selectOption('output');
        await apply(page, `Becomes an output: ${pin}`);
      }
      await field(page, `Switch ${pin}`).press('Space');
      await expect(field(page, `Switch ${pin}`)).toBeChecked();
      expect(level(chip)).toBe(1);

      await button(page, 'Diagnostics').click();
      await expect(dialog(page)).toContainText(found);
      await page.keyboard.press('Escape');
      await button(page, 'Disconnect').click();
    }
  });
}
