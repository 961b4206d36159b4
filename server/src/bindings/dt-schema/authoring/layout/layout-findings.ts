// The yamllint rules that the kernel uses, under yamllint's names.
import type { Finding } from '../../../../findings/finding';
import { makeFinding } from '../../../../findings/rule';
import { collectionsIn } from '../../../../syntax/yaml-nodes';
import { type SourceFile, type Span, textOf } from '../../../../text/source-file';
import { isObject } from '../../../../base/json';
import { type BindingText, valueOf } from '../binding-text';
import { BINDING_RULES } from '../rules';
import { opensLine } from '../yaml-edits';
import { indentationFindings } from './indentation';
import { LayoutConfig } from './layout-config';
import { lineFindings } from './lines';
import { quotingFindings } from './quoting';
import { commentFindings, spacingFindings } from './spacing';

const DIRECTIVE = /^# yamllint (disable-line|disable|enable)((?: rule:\S+)*)\s*$/;

export function layoutFindings(text: BindingText, configFile: SourceFile | undefined): Finding[] {
  const { file, nodes } = text;
  if (/^#\s*yamllint disable-file\s*$/.test(textOf(file.lineSpan(0)))) return [];
  const config = new LayoutConfig(valueOf(configFile));
  const collections = collectionsIn(nodes.root);
  const directives = nodes.comments.filter((comment) => DIRECTIVE.test(textOf(comment)));
  const findings = [
    ...lineFindings(file, config),
    ...commentFindings(nodes.comments, config),
    ...spacingFindings(collections, config),
    ...indentationFindings(collections, config),
    ...quotingFindings(collections, config),
  ].flatMap((finding) => {
    const severity = config.severityOf(finding);
    return severity && !isDisabled(finding, directives) ? { ...finding, severity } : [];
  });
  if (configFile && !isObject(valueOf(configFile))) {
    const message = `${configFile.path} can't be read, so the layout is checked by the rules of Linux`;
    findings.push(makeFinding(BINDING_RULES.layoutConfig, text.keySpan([]), message));
  }
  return findings;
}

function isDisabled({ code, span }: Finding, directives: Span[]): boolean {
  const { line } = span.file.positionAt(span.start);
  let disabled = false;
  for (const directive of directives) {
    const [, verb, names] = DIRECTIVE.exec(textOf(directive))!;
    if (names !== '' && !names.split(' ').includes(`rule:${code}`)) continue;
    const own = span.file.positionAt(directive.start).line;
    if (verb === 'disable-line' && line === own + Number(opensLine(directive))) return true;
    if (verb !== 'disable-line' && own <= line) disabled = verb === 'disable';
  }
  return disabled;
}
