/** A reason that many of a solve's values share is said once, above the rows. */
import type { SharedCause, SolveView } from '../views';

const FEWEST_SHARING = 3;

/** `unlisted` is why options that are not listed are unknown, if they are. */
export function sharedCausesOf({ options, removed, doubt }: SolveView, unlisted: string | undefined): SharedCause[] {
  const views = [...Object.values(options), ...Object.values(removed)];
  const causes = new Set([...views.map(({ cause }) => cause), unlisted].flatMap((cause) => cause ?? []));
  return [...causes].flatMap((cause) => {
    const sharing = views.filter((view) => view.cause === cause);
    if (cause === doubt || (sharing.length < FEWEST_SHARING && cause !== unlisted)) return [];
    const subject = cause === unlisted ? 'Each value so marked, and any that is not listed,' : 'Each value so marked';
    const isLikely = sharing.some(({ value }) => value !== null);
    return { cause, text: `${subject} ${cause}.${isLikely ? ' Unless that changes it, it is as shown.' : ''}` };
  });
}
