import { repair } from '../../catalog/habits';
import { judge } from '../../catalog/judge';
import type { Option } from '../../catalog/option';
import type { Fix } from '../../model/finding';
import { replace } from '../../text/edits';
import { excerpt } from '../../text/wording';
import type { Assignment, WrittenValue } from '../rule';

/** A real as the language spells it: 60.0 where 60 is an integer. */
export function spelt(option: Option, value: WrittenValue, token: string): string {
  const text = value.rewrite?.(token, option).text;
  return text?.startsWith(token) && option.type === 'number' ? text : token;
}

/** No fix when the value is computed. */
export function changeValue(option: Option, value: WrittenValue, token: string): Fix[] {
  const title = `Change to ${excerpt(spelt(option, value, token))}`;
  return value.rewrite ? [{ title, edits: [value.rewrite(token, option)] }] : [];
}

/** Whether renaming would leave the setting with a value that Ipopt accepts, as it is or repaired. */
export function suitsValue({ value }: Assignment, option: Option): boolean {
  if (!value || !judge(option, value.offerTo(option)).fault) return true;
  return value.rewrite !== undefined && repair(option, value.offerTo(option))?.meanings.length === 1;
}

/** Where the new option needs the value in another form, the fix changes that too. */
export function rename({ nameAt, canRename, value }: Assignment, option: Option, token?: string): Fix[] {
  const meant =
    token ??
    (value && judge(option, value.offerTo(option)).fault
      ? repair(option, value.offerTo(option))?.meanings[0]
      : undefined);
  const valueEdit =
    meant !== undefined && value?.at.source === nameAt.source ? value.rewrite?.(meant, option) : undefined;
  const edits = [replace(nameAt, option.name), ...(valueEdit ? [valueEdit] : [])];
  return canRename ? [{ title: `Change to ${option.name}`, edits }] : [];
}

export function addExtraOptionFix(entry: string): Fix[] {
  const isPlain = /^\w+(?:=[\w.-]+)?$/.test(entry) && entry.length <= 80;
  return isPlain
    ? [{ title: `Add ${entry} to ipopt.extraOptions`, edits: [], action: { kind: 'add-extra-option', entry } }]
    : [];
}
