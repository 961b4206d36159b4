// What a device's binding calls each of its ports.
import type { Bindings } from '../../../bindings/bindings';
import type { Compilation } from '../../../devicetree/compilation';
import type { DtNode } from '../../../devicetree/tree/tree';

const MAX_NAME_LENGTH = 24;
/** Where a description goes on to explain rather than to name. */
const AFTERTHOUGHT = /[.,;:](\s|$)|\s(\(|-\s|(which|that|as|when|if|with|used|describing|connect\w*)\s)/i;
const PREAMBLE =
  /^(a|an|the|this is)\s+|^(video |sub)?(port|node|endpoint)( node)? (for|of|containing|representing)\s+/i;
const FILLER = /\s*\b((port|node|endpoint)s?\b(?![-@]|\s\d)|(of|for) (the|this) (controller|device|bridge)$)/gi;
/** A description that only gives a rule for the port, or only says that it is a port. */
const SAYS_NOTHING =
  /^(each|any|one|single|see|this|for|child|of|at least)\b|\b(contains?|should|must|shall|is|are|has|have)\b|^\W*$/i;

export function describePort(compilation: Compilation, port: DtNode, bindings?: Bindings): string | undefined {
  for (const binding of bindings?.describeNode(compilation, port).bindings ?? []) {
    const text = binding.common ? undefined : binding.description();
    if (text) return text.replace(/\s+/g, ' ');
  }
  return undefined;
}

/** "Video port for the HDMI output (panel or connector)." gives "HDMI output". */
export function shortPortName(description: string): string | undefined {
  let name = description.split(AFTERTHOUGHT)[0];
  while (PREAMBLE.test(name)) name = name.replace(PREAMBLE, '');
  name = name
    .replace(FILLER, '')
    .replace(/\bthe /gi, '')
    .trim();
  if (name.length > MAX_NAME_LENGTH) name = name.split(/ (?:of|for|to|from|in|or) /)[0];
  if (SAYS_NOTHING.test(name)) return undefined;
  return name.length > MAX_NAME_LENGTH ? `${name.slice(0, MAX_NAME_LENGTH).replace(/\s+\S*$/, '')}…` : name;
}
