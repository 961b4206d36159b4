// A board has the same few thousand names at every key. Handing out one string for each saves making and hashing it
// again, and lets any cache keep a name: a plain slice would keep the whole text that it was cut from.

const SLOTS = 1 << 15;
const MAX_LENGTH = 256;

/** By hash. A string that needs a taken slot takes it over, so this never grows. */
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

/** A copy that keeps no other text alive. As an object's key, it is the very string that equal literals are. */
export function detached(text: string): string {
  const holder = Object.create(null) as Record<string, true>;
  holder[text] = true;
  return Object.keys(holder)[0];
}
