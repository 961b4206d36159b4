// YAML as the kernel's tools or Zephyr's read it, with the position of each key.
import {
  CORE_SCHEMA,
  EVENT_ID,
  NOT_RESOLVED,
  YAMLException,
  constructFromEvents,
  defineScalarTag,
  getScalarValue,
  mergeTag,
  parseEvents,
  type Event,
} from 'js-yaml';
import type { Stretch } from './source-file';
import type { Json, JsonPath } from '../base/json';

/** The largest binding of Linux 6.12 has under 10,000 values, 20 deep. */
const MAX_VALUES = 500_000;
const MAX_DEPTH = 100;
/** Each repair means parsing again. */
const MAX_REPAIRED_CHARACTERS = 5_000_000;
const REPAIR_INDENT = ' '.repeat(64);

export class YamlError extends Error {
  constructor(
    message: string,
    readonly offset: number,
  ) {
    super(message);
  }
}

/** The kernel's reader also takes binary numbers, signed hexadecimal ones and `_` between digits. */
const integerTag = defineScalarTag('tag:yaml.org,2002:int', {
  implicit: true,
  implicitFirstChars: [...'+-0123456789'],
  resolve(source) {
    const match = /^([-+]?)(0b[01_]+|0o[0-7_]+|0x[\da-fA-F_]+|\d[\d_]*)$/.exec(source);
    return match ? Number(match[2].replaceAll('_', '')) * (match[1] === '-' ? -1 : 1) : NOT_RESOLVED;
  },
  identify: Number.isInteger,
});
/** Zephyr's reader, PyYAML, follows YAML 1.1, which has more words for true and false. */
const wordyBooleanTag = defineScalarTag('tag:yaml.org,2002:bool', {
  implicit: true,
  implicitFirstChars: [...'tTfFyYnNoO'],
  resolve: (source) => (/^(true|false|yes|no|on|off)$/i.test(source) ? /^(true|yes|on)$/i.test(source) : NOT_RESOLVED),
  identify: (value) => typeof value === 'boolean',
});

const READERS = {
  kernel: { schema: CORE_SCHEMA.withTags(integerTag, mergeTag) },
  // `json` lets a repeated key replace the earlier one.
  zephyr: { schema: CORE_SCHEMA.withTags(integerTag, mergeTag, wordyBooleanTag), json: true },
};
type YamlReader = keyof typeof READERS;

interface Insertion {
  /** An offset into the text as it was before this insertion. */
  at: number;
  text: string;
}

export class YamlDocument {
  readonly value: Json;
  private readonly events: Event[];
  private readonly insertions: Insertion[] = [];

  /** Throws YamlError. */
  constructor(
    private text: string,
    reader: YamlReader = 'kernel',
  ) {
    this.events = this.parseWithRepairs();
    try {
      const documents = constructFromEvents(this.events, { source: this.text, ...READERS[reader] });
      if (documents.length > 1) throw new YamlError('the file holds more than one YAML document', 0);
      this.value = (documents[0] ?? null) as Json;
    } catch (error) {
      throw error instanceof YAMLException ? this.located(error) : error;
    }
    if (this.events.some((event) => event.type === EVENT_ID.ALIAS)) this.value = withoutAliases(this.value);
  }

  /** The range of the key or list entry at `path`, or of its nearest ancestor that exists. */
  placeOf(path: JsonPath): Stretch {
    let place: Stretch = { start: 0, end: 0 };
    let at = 1;
    for (const step of path) {
      const found = this.findMember(at, step);
      if (!found) break;
      at = found.value;
      place = this.firstScalar(found.key) ?? place;
    }
    return { start: this.originalOffset(place.start), end: this.originalOffset(place.end) };
  }

  private findMember(container: number, step: string | number): { key: number; value: number } | undefined {
    const isMapping = this.events[container]?.type === EVENT_ID.MAPPING;
    if (!isMapping && this.events[container]?.type !== EVENT_ID.SEQUENCE) return undefined;
    for (let key = container + 1, index = 0; this.events[key].type !== EVENT_ID.POP; index++) {
      const event = this.events[key];
      const value = isMapping ? this.indexAfter(key) : key;
      const name = !isMapping ? index : event.type === EVENT_ID.SCALAR ? getScalarValue(this.text, event) : undefined;
      if (String(name) === String(step)) return { key, value };
      key = this.indexAfter(value);
    }
    return undefined;
  }

  private indexAfter(index: number): number {
    let depth = 0;
    do {
      const { type } = this.events[index++];
      if (type === EVENT_ID.MAPPING || type === EVENT_ID.SEQUENCE) depth++;
      else if (type === EVENT_ID.POP) depth--;
    } while (depth > 0);
    return index;
  }

  private firstScalar(index: number): Stretch | undefined {
    const scalar = this.events.slice(index, this.indexAfter(index)).find((event) => event.type === EVENT_ID.SCALAR);
    return scalar && scalar.valueStart >= 0 ? { start: scalar.valueStart, end: scalar.valueEnd } : undefined;
  }

  private parseWithRepairs(): Event[] {
    // An unclosed bracket makes every later line look too little indented. The first of them is nearest the cause.
    let firstOfRun: YamlError | undefined;
    let lastRepairedLine = -Infinity;
    for (let work = 0; ; work += this.text.length) {
      try {
        return parseEvents(this.text, { maxDepth: MAX_DEPTH });
      } catch (error) {
        if (!(error instanceof YAMLException)) throw error;
        const line = error.mark?.line ?? 0;
        if (!firstOfRun || line > lastRepairedLine + 2) firstOfRun = this.located(error);
        const repairs = repairsFor(error, this.text);
        if (repairs.length === 0 || work > MAX_REPAIRED_CHARACTERS) throw firstOfRun;
        lastRepairedLine = line;
        for (const repair of repairs) {
          this.insertions.push(repair);
          this.text = this.text.slice(0, repair.at) + repair.text + this.text.slice(repair.at);
        }
      }
    }
  }

  private located(error: YAMLException): YamlError {
    return new YamlError(error.reason, this.originalOffset(error.mark?.position ?? 0));
  }

  private originalOffset(offset: number): number {
    return this.insertions.reduceRight(
      (result, { at, text }) => (result > at ? Math.max(at, result - text.length) : result),
      offset,
    );
  }
}

export function parseYaml(text: string, reader?: YamlReader): YamlDocument | YamlError {
  try {
    return new YamlDocument(text, reader);
  } catch (error) {
    if (error instanceof YamlError) return error;
    throw error;
  }
}

/** The kernel's reader accepts two things that aren't YAML: any indentation inside brackets or quotes, and `[a, -]`. */
function repairsFor({ reason, mark }: YAMLException, text: string): Insertion[] {
  if (!mark) return [];
  const at = mark.position;
  if (reason === 'deficient indentation' && mark.column < REPAIR_INDENT.length && at < text.length) {
    return [{ at, text: REPAIR_INDENT }];
  }
  if (!/^-[,\]}]/.test(text.slice(at, at + 2))) return [];
  return [at + 1, at].map((offset) => ({ at: offset, text: '"' }));
}

/** Expands aliases within limits, so that later walks of the document can't loop or take exponential time. */
function withoutAliases(root: Json): Json {
  let count = 0;
  const copy = (value: Json, depth: number): Json => {
    if (++count > MAX_VALUES || depth > MAX_DEPTH) {
      throw new YamlError(`its aliases expand past the limit of ${MAX_VALUES} values, ${MAX_DEPTH} deep`, 0);
    }
    if (typeof value !== 'object' || value === null) return value;
    if (Array.isArray(value)) return value.map((item) => copy(item, depth + 1));
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, copy(item ?? null, depth + 1)]));
  };
  return copy(root, 0);
}
