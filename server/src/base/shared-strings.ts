// Interns names. A board has the same few thousand at every keystroke, so this saves allocating and hashing them
// again. It also lets caches keep a name: in V8, a plain slice keeps alive the whole text that it was cut from.

const SLOTS = 1 << 15;
const MAX_LENGTH = 256;

/** Indexed by hash. A new string evicts the one in its slot, so the table never grows. */
const recent = new Array<string>(SLOTS).fill('');

export function sharedSlice(text: string, start: number, end: number): string {
  if (end - start > MAX_LENGTH) return text.slice(start, end);
  let hash = 0;
  for (let at = start; at < end; at++) hash = (Math.imul(hash, 31) + text.charCodeAt(at)) | 0;
  const slot = (hash ^ (hash >>> 15)) & (SLOTS - 1);
  const known = recent[slot];
  let isSame = known.length === end - start;
  for (let at = start; isSame && at < end; at++) isSame = known.charCodeAt(at - start) === text.charCodeAt(at);
  return isSame ? known : (recent[slot] = detached(text.slice(start, end)));
}

/** A copy that keeps no other text alive. Using it as a property key makes V8 intern it. */
export function detached(text: string): string {
  const holder = Object.create(null) as Record<string, true>;
  holder[text] = true;
  return Object.keys(holder)[0];
}
