import { Workbench } from '../../scripts/vscode/workbench';

/** Each step starts where the last one ended. */
export async function runSteps(page, steps) {
  for (const [name, step] of Object.entries(steps)) {
    await step(new Workbench(page));
    console.log(`ok      ${name}`);
  }
  console.log(`${Object.keys(steps).length} passed, 0 failed`);
  await page.close();
}
