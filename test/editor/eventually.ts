import { setTimeout as pause } from 'node:timers/promises';

export async function eventually(check) {
  for (const deadline = Date.now() + 30_000; ; await pause(100)) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}
