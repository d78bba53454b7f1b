import os from 'node:os';
import path from 'node:path';
import { Workbench } from '../../scripts/vscode/workbench';

/** Each step starts where the last one ended. */
export async function runSteps(page, steps) {
  for (const [name, step] of Object.entries(steps)) {
    try {
      await step(new Workbench(page));
    } catch (error) {
      const picture = path.join(os.tmpdir(), `ipopt-editor-failure-${process.pid}.png`);
      await page.screenshot({ path: picture });
      throw new Error(`FAILED  ${name}. The window is in ${picture}.`, { cause: error });
    }
    console.log(`ok      ${name}`);
  }
  console.log(`${Object.keys(steps).length} passed, 0 failed`);
  await page.close();
}
