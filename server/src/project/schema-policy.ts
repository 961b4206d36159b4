// Whether a violation of a binding is an error, or only advice because the build would never notice it.
import { dirname } from 'node:path';
import type { FileStore } from '../files/file-store';
import { repositoryOf } from '../files/folders';
import { failsCheck, type Finding } from '../findings/finding';
import type { Settings } from './settings';
import type { SourceTree } from './trees/tree-kind';
import { isInKernel } from './kernel/in-kernel';

export interface SchemaPolicy {
  /** `none` for a tree that is older than the schemas. */
  violations: 'errors' | 'advice' | 'none';
  reason: string;
}

export function schemaPolicyOf(tree: SourceTree, { schemaErrors, bindings }: Settings, source: string): SchemaPolicy {
  if (schemaErrors === 'on') return { violations: 'errors', reason: '`schemaErrors` is on' };
  if (tree.predatesSchemas && bindings.length === 0)
    return { violations: 'none', reason: 'the tree is older than the schemas' };
  if (schemaErrors === 'off') return { violations: 'advice', reason: '`schemaErrors` is off' };
  if (bindings.length > 0) return { violations: 'errors', reason: '`bindings` is set' };
  if (tree.skipsValidation?.(source)) return { violations: 'advice', reason: "the build doesn't run dt-validate" };
  return {
    violations: 'errors',
    reason: tree.isGuessed ? 'it has bindings of its own, or runs dt-validate' : 'the build checks them',
  };
}

/** Lowers the findings to information, and drops those in files that the user doesn't keep. */
export function asAdvice(files: FileStore, tree: SourceTree, findings: Finding[]): Finding[] {
  const repository = repositoryOf(files, tree.root);
  const isOwn = (path: string): boolean =>
    !isInKernel(files, tree.kernel, path) && repositoryOf(files, dirname(path)) === repository;
  return findings
    .filter(({ span, source }) => source === 'schema' && isOwn(span.file.path))
    .map((finding) => (failsCheck(finding) ? { ...finding, severity: 'info', isAdvisory: true } : finding));
}
