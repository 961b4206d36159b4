// Quotes that a string doesn't need.
import { type Finding, replaceFix } from '../../../../findings/finding';
import { makeFinding } from '../../../../findings/rule';
import type { YamlCollection } from '../../../../syntax/yaml-nodes';
import { textOf } from '../../../../text/source-file';
import { patternProblem, PythonPattern } from '../../evaluation/python-pattern';
import { listOf } from '../../../../base/json';
import { BINDING_RULES } from '../rules';
import type { LayoutConfig } from './layout-config';

/** What YAML 1.1 or 1.2 reads as something other than a string. yamllint follows 1.1, and dtschema 1.2. */
const NOT_A_STRING = new RegExp(
  `^(?:${[
    '~|null|Null|NULL|<<|=',
    'yes|Yes|YES|no|No|NO|true|True|TRUE|false|False|FALSE|on|On|ON|off|Off|OFF',
    '[-+]?(?:0b[01_]+|0o[0-7_]+|0x[\\da-fA-F_]+)',
    '[-+]?(?:\\d[\\d_]*(?::[0-5]?\\d)*(?:\\.[\\d_]*)?|\\.\\d[\\d_]*)(?:[eE][-+]?\\d+)?',
    '[-+]?\\.(?:inf|Inf|INF|nan|NaN|NAN)',
    '\\d{4}-\\d\\d?-\\d\\d?(?:[Tt ].*)?',
  ].join('|')})$`,
);
const READ_AS_SYNTAX = /^$|^[\s,[\]{}#&*!|>'"%@`]|^[-?:](?:\s|$)|:(?:\s|$)|\s#|\s$|[\t\r\n]/;

export function needsQuotes(text: string, inFlow: boolean): boolean {
  return NOT_A_STRING.test(text) || READ_AS_SYNTAX.test(text) || (inFlow && /[,[\]{}]/.test(text));
}

export function quotingFindings(collections: YamlCollection[], config: LayoutConfig): Finding[] {
  const rule = BINDING_RULES.quotedStrings;
  if (config.option(rule, 'required') !== 'only-when-needed') return [];
  const allowed = ['extra-allowed', 'extra-required']
    .flatMap((name) => listOf(config.option(rule, name)))
    .flatMap((source) => (typeof source === 'string' && !patternProblem(source) ? new PythonPattern(source) : []));
  return collections.flatMap(({ entries, isFlow }) =>
    entries.flatMap(({ value, valueStart }) => {
      if (value?.kind !== 'scalar' || value.style !== 'quoted' || valueStart !== value.start) return [];
      // An escape may stand for something that only double quotes can hold.
      if (/^".*\\[^"\\/]/s.test(textOf(value).replaceAll('\\\\', ''))) return [];
      const folded = value.text.replace(/[ \t]*\r?\n[ \t]*(?=\S)/g, ' ');
      if (needsQuotes(folded, isFlow) || allowed.some((pattern) => pattern.testQuietly(folded))) return [];
      const fix = replaceFix('Remove the quotes', value, value.text);
      return makeFinding(rule, value, 'this string needs no quotes; remove them', { fixes: [fix] });
    }),
  );
}
