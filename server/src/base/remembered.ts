/** Memoises `compute`. The cache is cleared at `limit` entries, since typing brings new arguments without end. */
export function remembered<Answer>(limit: number, compute: (question: string) => Answer): (question: string) => Answer {
  const answers = new Map<string, Answer>();
  return (question) => {
    const known = answers.get(question);
    if (known !== undefined || answers.has(question)) return known as Answer;
    if (answers.size >= limit) answers.clear();
    const answer = compute(question);
    answers.set(question, answer);
    return answer;
  };
}

/** Caches what `compute` gives for an object that never changes, for as long as that object lives. */
export function perObject<Key extends object, Answer>(compute: (key: Key) => Answer): (key: Key) => Answer {
  const answers = new WeakMap<Key, Answer>();
  return (key) => {
    if (!answers.has(key)) answers.set(key, compute(key));
    return answers.get(key)!;
  };
}
