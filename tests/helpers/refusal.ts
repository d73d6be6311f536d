import { expect } from 'vitest';

/** Matches a `PagecutError` with this code, whose one-line message has the phrase. For `toThrow`. */
export function refusal(code: string, phrase: string = ''): Error {
  const message = expect.toSatisfy((text: string) => text.includes(phrase) && !text.includes('\n'), `one line with "${phrase}"`);
  return expect.objectContaining({ name: 'PagecutError', code, message });
}
