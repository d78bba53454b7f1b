import { repair } from '../../catalog/habits';
import { judge } from '../../catalog/judge';
import type { Option } from '../../catalog/option';
import { showOffered } from '../../matpower/stack';
import { replace } from '../../text/edits';
import { excerpt, quoted } from '../../text/wording';
import type { Fix, Setting, WrittenValue } from '../rule';

/** The value as the user wrote it, for a message. */
export function shown({ offered }: WrittenValue): string {
  return 'text' in offered ? quoted(offered.text) : String(showOffered(offered));
}

/** No fix when the value is computed. */
export function changeValue(option: Option, value: WrittenValue, token: string, sure = false): Fix[] {
  return value.rewrite ? [{ title: `Change to ${excerpt(token)}`, edits: [value.rewrite(token, option)], sure }] : [];
}

/** Whether renaming would leave the setting with a value that Ipopt accepts, as it is or repaired. */
export function suitsValue({ value }: Setting, option: Option): boolean {
  if (!value || !judge(option, value.offered).fault) return true;
  return value.rewrite !== undefined && repair(option, value.offered)?.meanings.length === 1;
}

/** Where the new option needs the value in another form, the fix changes that too. */
export function rename({ nameAt, canRename, value }: Setting, option: Option, token?: string): Fix[] {
  const meant =
    token ?? (value && judge(option, value.offered).fault ? repair(option, value.offered)?.meanings[0] : undefined);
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
