// Runs all checks on a binding's YAML. Its examples are checked separately, as DTS.
import type { Finding } from '../../../findings/finding';
import { makeFinding } from '../../../findings/rule';
import type { FileStore } from '../../../files/file-store';
import type { SourceFile } from '../../../text/source-file';
import type { Catalog } from '../catalog';
import { isObject } from '../../../base/json';
import type { BindingText } from './binding-text';
import { closedNodeFindings } from './closed-nodes';
import { duplicateCompatibles } from './duplicate-compatibles';
import { idFindings, patternFindings } from './identity-findings';
import { idleConditions } from './idle-conditions';
import { impossibleRequirements } from './impossible-requirements';
import { layoutFindings } from './layout/layout-findings';
import { metaFindings } from './meta-findings';
import type { MetaSchemas } from './meta-schemas';
import { missingTypes } from './missing-types';
import { OtherBindings } from './other-bindings';
import { referenceFindings } from './reference-findings';
import { References } from './references';
import { BINDING_RULES } from './rules';
import { syntaxFindings } from './syntax-findings';
import { typeConflicts } from './type-conflicts';

export interface BindingSurroundings {
  files: FileStore;
  /** The `$id` that the file's path asks for, without its `#`. */
  id: string;
  layoutConfig: SourceFile | undefined;
  metaSchemas: MetaSchemas;
  /** Missing until the other bindings have been read. */
  catalog: Catalog | undefined;
}

export function checkBinding(text: BindingText, surroundings: BindingSurroundings): Finding[] {
  const { files, id, layoutConfig, metaSchemas, catalog } = surroundings;
  const { value, file } = text;
  if (value === undefined) return syntaxFindings(text, metaSchemas);
  if (!isObject(value)) {
    const message = 'a binding is a mapping of keywords; start it with $id, $schema, title and maintainers';
    return [makeFinding(BINDING_RULES.missingKeyword, text.keySpan([]), message)];
  }
  const groups = [idFindings(text, id), metaFindings(text, value, metaSchemas, id), patternFindings(text)];
  if (catalog) {
    const references = new References(catalog, files);
    const own = { file, id, path: [], value };
    groups.push(
      referenceFindings(text, own, references),
      [...closedNodeFindings(text, own, references), ...impossibleRequirements(text, own, references)],
      idleConditions(text, own, references),
      clashFindings(text, catalog, files),
    );
  }
  return [...withoutRepeats(groups), ...layoutFindings(text, layoutConfig)];
}

function clashFindings(text: BindingText, catalog: Catalog, files: FileStore): Finding[] {
  // A broken or duplicate binding isn't in the catalog, so it can't clash with another.
  const own = catalog.schemas.find(({ path }) => files.canonical(path) === text.file.path);
  if (!own) return [];
  const others = new OtherBindings(own, catalog, files);
  return [...duplicateCompatibles(text, others), ...typeConflicts(text, others), ...missingTypes(text, others)];
}

/** Drops findings on text where an earlier group has an error, since they mostly follow from it. */
function withoutRepeats(groups: Finding[][]): Finding[] {
  const kept = new Map<string, Finding>();
  for (const group of groups) {
    const errors = [...kept.values()].filter(({ severity }) => severity === 'error');
    const failed = new Set(errors.map(({ span }) => span.start));
    for (const finding of group) {
      if (!failed.has(finding.span.start)) kept.set(`${finding.span.start} ${finding.message}`, finding);
    }
  }
  return [...kept.values()];
}
