// Skims the text of a binding's examples for completion, without compiling them.

const PROPERTY_IN_EXAMPLE = /^[ \t]*([\w,.+#?-]+)[ \t]*[=;]/gm;
/** Either `- name:` in a list of properties, or a statement in an example. */
const PROPERTY_IN_PROSE = /^[ \t]*(?:- ?([#a-z][\w,.+#?-]*)[ \t]*:|([#a-z][\w,.+#?-]*)(?:[ \t]*=|;))/gm;
const NODE_WITH_COMPATIBLE = /(?<![\w,.+@-])([\w,.+-]+)(?:@[\w,]+)?\s*\{[^{}]*?compatible\s*=\s*"([^"]+)"/g;

export function propertiesInExamples(yaml = ''): string[] {
  const [, examples = ''] = yaml.split(/^examples:/m);
  return [...examples.matchAll(PROPERTY_IN_EXAMPLE)].map((match) => match[1]);
}

export function propertiesInProse(text = ''): string[] {
  return [...text.matchAll(PROPERTY_IN_PROSE)].map((match) => match[1] ?? match[2]);
}

/** The name of the first example node whose compatible string the binding itself lists. */
export function nodeNameInExamples(yaml = ''): string | undefined {
  const [rules, examples = ''] = yaml.split(/^examples:/m);
  return [...examples.matchAll(NODE_WITH_COMPATIBLE)].find((match) => rules.includes(match[2]))?.[1];
}
