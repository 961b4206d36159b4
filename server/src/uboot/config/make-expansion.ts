// Expands the text of a Makefile's recipe, as far as the rules that configure a board need. It runs nothing.

const MAX_DEPTH = 40;
const MAX_STEPS = 5000;
const MAX_LENGTH = 1 << 16;

export type Variables = (name: string) => string | undefined;

export function expandMake(text: string, variables: Variables, budget = { steps: MAX_STEPS }, depth = 0): string {
  if (depth > MAX_DEPTH) return '';
  const expand = (inner: string, scope = variables): string => expandMake(inner, scope, budget, depth + 1);
  let result = '';
  let position = 0;
  for (let dollar = text.indexOf('$'); dollar >= 0; dollar = text.indexOf('$', position)) {
    if (budget.steps-- < 0 || result.length > MAX_LENGTH) return '';
    result += text.slice(position, dollar);
    const next = text[dollar + 1] ?? '';
    const { parts, end } = /[({]/.test(next) ? splitReference(text, dollar + 2) : { parts: [next], end: dollar + 2 };
    result += next === '$' ? '$' : evaluate(parts, variables, expand).slice(0, MAX_LENGTH);
    position = end;
  }
  return result + text.slice(position);
}

/** The text up to the closing bracket, cut at its own commas. */
function splitReference(text: string, start: number): { parts: string[]; end: number } {
  const parts = [''];
  let end = start;
  for (let depth = 0; end < text.length; end++) {
    if ('({'.includes(text[end])) depth++;
    else if (')}'.includes(text[end]) && depth-- === 0) break;
    if (text[end] === ',' && depth === 0) parts.push('');
    else parts[parts.length - 1] += text[end];
  }
  return { parts, end: end + 1 };
}

function evaluate(parts: string[], variables: Variables, expand: (text: string, scope?: Variables) => string): string {
  const call = /^([a-z-]+)\s+(.*)$/s.exec(parts[0]);
  if (!call) {
    const [name, from, to = ''] = expand(parts.join()).split(/[:=]/);
    const value = expand(variables(name) ?? '');
    return from === undefined
      ? value
      : from.includes('%')
        ? patsubst(from, to, value)
        : patsubst(`%${from}`, `%${to}`, value);
  }
  const operands = [call[2], ...parts.slice(1)].map((part) => expand(part));
  const [first, second = '', third = ''] = operands;
  switch (call[1]) {
    case 'findstring':
      return second.includes(first) ? first : '';
    case 'subst':
      return first === '' || third.length * second.length > MAX_LENGTH ? third : third.split(first).join(second);
    case 'patsubst':
      return patsubst(first, second, third);
    case 'if':
      return first.trim() === '' ? third : second;
    case 'call':
      return expand(variables(first.trim()) ?? '', (name) => (/^\d$/.test(name) ? operands[+name] : variables(name)));
    default:
      return '';
  }
}

function patsubst(pattern: string, replacement: string, text: string): string {
  if (!pattern.includes('%')) return text.replace(/\S+/g, (word) => (word === pattern ? replacement : word));
  const [prefix, suffix] = pattern.split('%');
  return text.replace(/\S+/g, (word) =>
    word.startsWith(prefix) && word.endsWith(suffix)
      ? replacement.replace('%', () => word.slice(prefix.length, word.length - suffix.length))
      : word,
  );
}
