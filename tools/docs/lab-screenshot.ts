/** Takes the README's picture of the built lab. Usage: npm run build && tsx tools/docs/lab-screenshot.ts */
import { DESKTOP, settled, startLab } from '../checks/lab.js';

const lab = await startLab();
try {
  const page = await lab.browser.newPage({ viewport: { ...DESKTOP, height: 965 } });
  await page.goto(`${lab.url}#phi=165`);
  await settled(page);
  await page.locator('.ray select').selectOption({ index: 0 });
  await page.screenshot({ path: 'docs/images/lab.png', animations: 'disabled' });
} finally {
  await lab.close();
}
