// A property that another binding gives another type.
import { basename } from 'node:path';
import type { Finding } from '../../../findings/finding';
import { makeFinding } from '../../../findings/rule';
import type { JsonPath } from '../../../base/json';
import type { TypeDeclaration } from '../types/declarations';
import type { BindingText, WrittenSchema } from './binding-text';
import { type Declared, isTypedSection, type OtherBindings } from './other-bindings';
import { typeReference } from './references';
import { BINDING_RULES } from './rules';
import { replaceValueFix } from './yaml-edits';

export function typeConflicts(text: BindingText, others: OtherBindings): Finding[] {
  return others.own.summary.types.named.flatMap((declaration) => {
    const [name, type] = declaration;
    const clash = typeClash(declaration, others.declaring(name));
    const path = clash && declarationPath(text.schemas, name);
    if (!clash || !path) return [];
    const { other, isAmbiguous } = clash;
    const [, otherType] = other.declaration;
    const at = [...path, '$ref'];
    const message = `${name} is ${type} here and ${otherType} in ${basename(other.file.path)}${isAmbiguous ? ", and a DTB doesn't tell them apart" : ''}; use the same type or another name`;
    return makeFinding(BINDING_RULES.typeConflict, text.valueSpan(at), message, {
      property: name,
      severity: isAmbiguous ? 'warning' : 'info',
      related: others.placeIn(other.file, (schemas) => declarationPath(schemas, name)),
      fixes: replaceValueFix(text, at, typeReference(otherType)),
    });
  });
}

function declarationPath(schemas: WrittenSchema[], name: string): JsonPath | undefined {
  return schemas.find(({ path }) => path.at(-1) === name && path.at(-2) === 'properties' && isTypedSection(path))?.path;
}

/** Such as `32` and `array`. */
function integerTypeOf(type: string): { width: string; form: string } | undefined {
  const match = /^u?int(\d+)(?:-(array|matrix))?$/.exec(type === 'phandle-array' ? 'int32-matrix' : type);
  return match ? { width: match[1], form: match[2] ?? 'scalar' } : undefined;
}

/** `isAmbiguous` means that a value in a DTB could be of either type. */
function typeClash(own: TypeDeclaration, others: Declared[]): { other: Declared; isAmbiguous: boolean } | undefined {
  const canBeOneCell = ([, , shape]: TypeDeclaration): boolean => !shape || shape[0][0] * shape[1][0] === 1;
  const looksAlike = ({ declaration }: Declared): boolean => {
    const [one, other] = [integerTypeOf(own[1]), integerTypeOf(declaration[1])];
    if (!one || one.width !== other?.width || one.form === other.form) return false;
    return [one.form, other.form].includes('array') || canBeOneCell(one.form === 'matrix' ? own : declaration);
  };
  const ambiguous = others.find(looksAlike);
  if (ambiguous) return { other: ambiguous, isAmbiguous: true };
  const family = (type: string): string => type.replace(/^u|-(array|matrix)$/g, '');
  const typed = others.filter(({ declaration }) => !declaration[1].startsWith('='));
  const differsFromAll = typed.every(({ declaration }) => family(declaration[1]) !== family(own[1]));
  if (typed.length === 0 || !differsFromAll || own[1].startsWith('=')) return undefined;
  return { other: typed[0], isAmbiguous: false };
}
