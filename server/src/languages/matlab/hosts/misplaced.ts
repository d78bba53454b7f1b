/** Ipopt's options in a place where the host never looks for them. */
import type { Fix } from '../../../model/finding';
import type { Host } from '../../../model/host';
import type { Site } from '../../../model/site';
import { misplacedOption } from '../../../rules/scripts/misplaced-option';
import { replace } from '../../../text/edits';
import type { Recorder } from '../recorder';
import { fieldsOf, sitesOf } from '../values/fields';
import type { Value } from '../values/value';

/** Puts `text` in place of a field's name, where the source spells it after a dot. */
export function renameField({ name }: Site, text: string): Fix[] {
  const isDotted = name?.source.text[name.start - 1] === '.';
  const isPlain = name !== undefined && (isDotted || !text.includes('.'));
  return isPlain ? [{ title: `Change to ${text}`, edits: [replace(name, text)] }] : [];
}

/** For the struct whose field `home` holds Ipopt's options. What the script reads back is its own business. */
export function reportMisplaced(recorder: Recorder, { title }: Host, options: Value, home: string): void {
  const { catalog, run } = recorder;
  for (const [field, value] of fieldsOf(options).fields) {
    // A name such as rho may well be the user's own.
    const option = /_|^tol$/.test(field) ? catalog.meantBy(field) : undefined;
    const holdsOptions =
      /^ipopt/i.test(field) && [...fieldsOf(value).fields.keys()].some((name) => catalog.meantBy(name));
    if (field === home || run.used.has(value) || !(option ?? holdsOptions)) continue;
    for (const site of sitesOf(value)) {
      const fixes = renameField(site, option ? `${home}.${option.name}` : home);
      recorder.report(misplacedOption, { at: site.at, reader: title, name: field, home, fixes });
    }
  }
}
