import { conflictingOptions } from './combinations/conflicting-options';
import { noEffect } from './combinations/no-effect';
import type { Rule } from './rule';
import { consoleLevel } from './scripts/console-level';
import { ipoptUnused } from './scripts/ipopt-unused';
import { lateOption } from './scripts/late-option';
import { limitReached } from './scripts/limit-reached';
import { lostOption } from './scripts/lost-option';
import { misplacedOption } from './scripts/misplaced-option';
import { missingHessian } from './scripts/missing-hessian';
import { missingMultipliers } from './scripts/missing-multipliers';
import { optionFileRefused } from './scripts/option-file-refused';
import { overriddenValue } from './scripts/overridden-value';
import { refusedCall } from './scripts/refused-call';
import { stringObject } from './scripts/string-object';
import { duplicateOption } from './syntax/duplicate-option';
import { emptyLog } from './syntax/empty-log';
import { emptyString } from './syntax/empty-string';
import { encoding } from './syntax/encoding';
import { finalNewline } from './syntax/final-newline';
import { foreignComment } from './syntax/foreign-comment';
import { ignoredPrefix } from './syntax/ignored-prefix';
import { invalidDirective } from './syntax/invalid-directive';
import { invisibleCharacter } from './syntax/invisible-character';
import { misread } from './syntax/misread';
import { missingFolder } from './syntax/missing-folder';
import { missingValue } from './syntax/missing-value';
import { optionFileName } from './syntax/option-file-name';
import { prefixedWins } from './syntax/prefixed-wins';
import { separator } from './syntax/separator';
import { strayText } from './syntax/stray-text';
import { touchingComment } from './syntax/touching-comment';
import { trailingPunctuation } from './syntax/trailing-punctuation';
import { unclosedQuote } from './syntax/unclosed-quote';
import { unquotedPath } from './syntax/unquoted-path';
import { wrongQuotes } from './syntax/wrong-quotes';
import { decimalComma } from './values/decimal-comma';
import { integerNotation } from './values/integer-notation';
import { integerOverflow } from './values/integer-overflow';
import { invalidValue } from './values/invalid-value';
import { nameCase } from './values/name-case';
import { needsComponent } from './values/needs-component';
import { notANumber } from './values/not-a-number';
import { otherVersion } from './values/other-version';
import { outOfRange } from './values/out-of-range';
import { programType } from './values/program-type';
import { roundedValue } from './values/rounded-value';
import { truncatedInteger } from './values/truncated-integer';
import { unicodeMinus } from './values/unicode-minus';
import { unknownOption } from './values/unknown-option';
import { vectorValue } from './values/vector-value';
import { wrongSetter } from './values/wrong-setter';
import { wrongType } from './values/wrong-type';
import { yesNo } from './values/yes-no';

/** By the headings of the rule reference. */
export const RULE_GROUPS: Readonly<Record<string, readonly Rule[]>> = {
  'Option files': [
    separator,
    trailingPunctuation,
    foreignComment,
    touchingComment,
    wrongQuotes,
    invisibleCharacter,
    unquotedPath,
    emptyString,
    unclosedQuote,
    strayText,
    missingValue,
    duplicateOption,
    encoding,
    finalNewline,
    ignoredPrefix,
    prefixedWins,
    optionFileName,
    emptyLog,
    missingFolder,
    misread,
    invalidDirective(() => RULE_CODES),
  ],
  'Names and values, in files and in scripts': [
    unknownOption,
    nameCase,
    otherVersion,
    wrongType,
    wrongSetter,
    outOfRange,
    invalidValue,
    yesNo,
    integerNotation,
    decimalComma,
    unicodeMinus,
    programType,
    integerOverflow,
    notANumber,
    roundedValue,
    truncatedInteger,
    vectorValue,
    needsComponent,
  ],
  'Across options, in files and in scripts': [conflictingOptions, noEffect],
  Scripts: [
    refusedCall,
    optionFileRefused,
    missingHessian,
    missingMultipliers,
    overriddenValue,
    misplacedOption,
    lostOption,
    lateOption,
    ipoptUnused,
    stringObject,
    consoleLevel,
    limitReached,
  ],
};

/** Rules that live beside their host, and load with it. A setting may name them before that. */
const HOST_RULE_CODES = [
  'mpoption-refused',
  'malformed-options',
  'unknown-solver',
  'newer-function',
  'user-function-signature',
  'user-function-not-found',
  'discarded-result',
];

export const RULES: readonly Rule[] = Object.values(RULE_GROUPS).flat();
export const RULE_CODES: readonly string[] = [...RULES.map(({ code }) => code), ...HOST_RULE_CODES];
