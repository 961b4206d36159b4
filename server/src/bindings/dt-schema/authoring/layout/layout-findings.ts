// The yamllint rules that the kernel uses, under yamllint's names.
import type { Finding } from '../../../../findings/finding';
import { makeFinding } from '../../../../findings/rule';
import { collectionsIn } from '../../../../syntax/yaml-nodes';
import { type SourceFile, type Span, textOf } from '../../../../text/source-file';
import { isObject } from '../../loading/json';
import { type BindingText, valueOf } from '../binding-text';
import { BINDING_RULES } from '../rules';
import { opensLine } from '../yaml-edits';
import { indentationProblems } from './indentation';
import { LayoutConfig, type LayoutProblem } from './layout-config';
import { lineProblems } from './lines';
import { quotingProblems } from './quoting';
import { commentProblems, spacingProblems } from './spacing';

const DIRECTIVE = /^# yamllint (disable-line|disable|enable)((?: rule:\S+)*)\s*$/;

export function layoutFindings(text: BindingText, configFile: SourceFile | undefined): Finding[] {
  const { file, nodes } = text;
  if (/^#\s*yamllint disable-file\s*$/.test(textOf(file.lineSpan(0)))) return [];
  const config = new LayoutConfig(valueOf(configFile));
  const collections = collectionsIn(nodes.root);
  const directives = nodes.comments.filter((comment) => DIRECTIVE.test(textOf(comment)));
  const findings = [
    ...lineProblems(file, config),
    ...commentProblems(nodes.comments, config),
    ...spacingProblems(collections, config),
    ...indentationProblems(collections, config),
    ...quotingProblems(collections, config),
  ].flatMap((problem) => {
    const severity = config.severityOf(problem.rule);
    if (!severity || isDisabled(problem, directives)) return [];
    return makeFinding(problem.rule, problem.span, problem.message, { severity, fixes: problem.fix && [problem.fix] });
  });
  if (configFile && !isObject(valueOf(configFile))) {
    const message = `${configFile.path} can't be read, so the layout is checked by the rules of Linux`;
    findings.push(makeFinding(BINDING_RULES.layoutConfig, text.keySpan([]), message));
  }
  return findings;
}

function isDisabled({ rule, span }: LayoutProblem, directives: Span[]): boolean {
  const { line } = span.file.positionAt(span.start);
  let disabled = false;
  for (const directive of directives) {
    const [, verb, names] = DIRECTIVE.exec(textOf(directive))!;
    if (names !== '' && !names.split(' ').includes(`rule:${rule.code}`)) continue;
    const own = span.file.positionAt(directive.start).line;
    if (verb === 'disable-line' && line === own + Number(opensLine(directive))) return true;
    if (verb !== 'disable-line' && own <= line) disabled = verb === 'disable';
  }
  return disabled;
}
