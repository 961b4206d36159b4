// What dtc and dt-validate would say of a binding's examples, on the lines of the YAML.
import { BINDING_RULES } from '../../bindings/dt-schema/authoring/rules';
import type { BindingLibrary } from '../../bindings/dt-schema/binding-library';
import type { Finding } from '../../findings/finding';
import { makeFinding } from '../../findings/rule';
import type { BindingFile } from './binding-file';

export function exampleFindings(binding: BindingFile, library: BindingLibrary | undefined): Finding[] {
  const { examples, text, home } = binding;
  if (examples.isEmpty || text.value === undefined) return [];
  const analysis = binding.analyseExamples();
  // Examples are incomplete on purpose, so the lints and graph checks, which need a whole board, don't apply.
  const built = analysis.findings.filter(({ source }) => source === 'syntax' || source === 'dtc');
  const validated = binding.isIndexed ? (library?.validate(analysis.compilation) ?? []) : [];
  const findings = [...built, ...validated.filter(({ source }) => source !== 'binding').map(asInExample)].map(
    (finding) => examples.findingOf(finding),
  );
  if (binding.isIndexed) return [...findings, ...validated.filter(({ span }) => span.file === text.file)];
  const message = `${home.root} holds too much to be searched for bindings; move this file to a folder called bindings`;
  return [...findings, makeFinding(BINDING_RULES.uncheckedExamples, text.keySpan(['examples']), message)];
}

/** Raises a likely typo from information to a warning, since it leaves the example unchecked. */
function asInExample(finding: Finding): Finding {
  const isTypo = ['no-binding', 'untyped-property'].includes(finding.code) && (finding.fixes?.length ?? 0) > 0;
  return isTypo ? { ...finding, severity: 'warning' } : finding;
}
