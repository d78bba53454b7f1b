import type { Finding } from '../model/finding';
import { keyOf, type Location } from '../text/source';

/** One line may serve several solves, and is at fault only if it is in them all. */
export class Unanimous {
  private readonly verdicts = new Map<string, Finding | undefined>();

  judge(at: Location, check: () => Finding | undefined): void {
    const key = keyOf(at);
    if (!this.verdicts.has(key) || this.verdicts.get(key)) this.verdicts.set(key, check());
  }

  findings(): Finding[] {
    return [...this.verdicts.values()].filter((finding) => finding !== undefined);
  }
}
