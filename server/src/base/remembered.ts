/** `compute`, with its answers kept. They are all dropped at `limit`, since typing brings new questions without end. */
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
