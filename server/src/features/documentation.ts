/** The one renderer of an option's documentation, for hovers, completion and the command line. */
import { RESTORATION_PREFIX, splitPrefix } from '../catalog/catalog';
import { componentForName, componentForValue, defaultsToLibrary, defaultWithoutHsl } from '../catalog/components';
import { descriptionOf, meaningOf } from '../catalog/descriptions';
import { hostPrefixesOf, type HostFacts } from '../catalog/host-facts';
import { standingDefault } from '../catalog/interactions/changed-defaults';
import { describeCondition } from '../catalog/interactions/condition';
import { defaultInEffect, type OptionSet } from '../catalog/interactions/option-set';
import { describeInterval, inequalityOf } from '../catalog/interval';
import { allowedValue, describeType, showDefault, showValue, type Option, type Stored } from '../catalog/option';
import { RECORDS } from '../catalog/records';
import { USUAL_HOST } from '../hosts';
import { bullets, paragraphs, prose, type Markup } from './markup';

const MANUAL = 'https://coin-or.github.io/Ipopt/OPTIONS.html';

/** "real, default 1e-8" */
export function briefOf(option: Option): string {
  if (option.type === 'any') return 'extra option';
  const change = standingDefault(option.name);
  if (change && 'follows' in change) return `${describeType(option)}, default as ${change.follows}`;
  return `${describeType(option)}, default ${change || option.defaultVaries ? 'varies' : showDefault(option)}`;
}

function hostRemarks(markup: Markup, host: HostFacts, option: Option): (string | undefined)[] {
  const { title, defaults, derived } = host;
  const value = defaults.get(option.name);
  const prefixes = option.addedBy ? hostPrefixesOf(host, option) : [];
  return [
    value === undefined || (value === option.default && !option.defaultVaries)
      ? undefined
      : `${title}'s default: ${markup.code(showValue(value))}`,
    ...['', ...prefixes].map((prefix) => {
      const how = derived?.get(prefix + option.name);
      return how && `${title} sets ${prefix ? markup.code(prefix + option.name) : 'it'} ${markup.text(how)}`;
    }),
    prefixes[0] && `Also read as ${markup.code(prefixes[0] + option.name)}, which beats the bare name`,
  ];
}

/** Undefined when it changed between releases. */
function registeredDefault(name: string): Stored | undefined {
  const usual = RECORDS.get(name)?.default;
  return typeof usual === 'object' ? undefined : usual;
}

function byBuild(markup: Markup, option: Option): string {
  const listed = showDefault(option);
  const withoutHsl = defaultWithoutHsl(option);
  if (withoutHsl)
    return `depends on the build (${markup.code(withoutHsl)} without HSL, ${markup.code(listed)} with HSL linked in)`;
  if (!defaultsToLibrary(option)) return `depends on the build (${markup.code(listed)} in a full one)`;
  const endingIn = (extension: string): string => markup.code(listed.replace(/so$/, extension));
  return `${markup.code(listed)} on Linux, ${endingIn('dylib')} on macOS, ${endingIn('dll')} on Windows`;
}

/** What Ipopt uses when no option at all is set. That is not always the default that it lists. */
function defaultAlone(markup: Markup, option: Option): string {
  const change = standingDefault(option.name);
  const listed = showDefault(option);
  if (!change || 'value' in change) return option.defaultVaries ? byBuild(markup, option) : markup.code(listed);
  const unused = ` (Ipopt lists ${markup.code(listed)})`;
  if ('rule' in change) return markup.text(change.rule) + (change.rule.split(/,? /).includes(listed) ? '' : unused);
  const usual = registeredDefault(change.follows);
  const shown = usual === undefined ? '' : `${markup.code(showValue(usual))}, `;
  return `${shown}the value of ${markup.code(change.follows)}${usual === option.default ? '' : unused}`;
}

/** Undefined when the other options change nothing. */
function inEffect(markup: Markup, set: OptionSet, fullName: string): string | undefined {
  const { value, change } = defaultInEffect(set, fullName);
  const shown = value === undefined ? undefined : markup.code(showValue(value));
  const { prefix, name } = splitPrefix(fullName);
  const inherits = prefix === RESTORATION_PREFIX && shown && set.valueOf(name) !== undefined;
  if (!change) return inherits ? `Default in effect: ${shown}, the value of ${markup.code(name)}` : undefined;
  if ('rule' in change) return prefix ? `Default in effect: ${markup.text(change.rule)}` : undefined;
  if ('follows' in change) {
    if (value === registeredDefault(change.follows)) return undefined;
    return `Default in effect: ${shown ? `${shown}, ` : ''}the value of ${markup.code(change.follows)}`;
  }
  return `Default in effect: ${shown ?? ''}${change.when ? `, since ${markup.text(describeCondition(change.when))}` : ''}`;
}

function rangeLine(markup: Markup, { range, name }: Option): string | undefined {
  const inequality = range && inequalityOf(range, name);
  return range && inequality && `Range: ${markup.code(inequality)} (${describeInterval(range)})`;
}

/** Undefined when `text` is none of the option's values. */
export function documentValue(markup: Markup, option: Option, text: string): string | undefined {
  const value = allowedValue(option, text);
  if (value === undefined) return undefined;
  const component = componentForValue(option, value);
  const notes = [
    value === option.default && !option.defaultVaries ? 'default' : '',
    value === defaultWithoutHsl(option) ? 'default without HSL' : '',
    component ? `needs ${component}` : '',
  ].filter(Boolean);
  const meaning = meaningOf(option, value);
  return `${markup.code(value)}${notes.length > 0 ? ` (${notes.join(', ')})` : ''}${meaning ? `: ${prose(markup, meaning)}` : ''}`;
}

interface Surroundings {
  /** The other options, which may change this one's default. */
  readonly set?: OptionSet;
  readonly host?: HostFacts;
  readonly prefix?: string;
  /** Goes right under the heading. It is marked up already. */
  readonly note?: string;
}

export function documentOption(markup: Markup, option: Option, surroundings: Surroundings = {}): string {
  const { set, host = set?.catalog.host ?? USUAL_HOST, prefix = '', note } = surroundings;
  const { name } = option;
  const { summary, description } = descriptionOf(option);
  const { since } = RECORDS.get(name) ?? {};
  const component = componentForName(option);
  const facts = [
    rangeLine(markup, option),
    option.type === 'any' ? undefined : `Default: ${defaultAlone(markup, option)}`,
    set && inEffect(markup, set, prefix + name),
    ...hostRemarks(markup, host, option),
    since && `Added in Ipopt ${since}`,
    component && `Only in a build with ${component}`,
  ];
  return paragraphs(
    `${markup.bold(markup.code(name))} · ${describeType(option)} · ${markup.text(option.category)}`,
    note,
    prose(markup, summary),
    bullets(facts),
    prose(markup, description),
    bullets(option.values?.map((value) => documentValue(markup, option, value)) ?? []),
    option.inManual ? markup.link("Ipopt's manual", `${MANUAL}#OPT_${name}`) : undefined,
  );
}
