/** The first line of what was thrown. */
export function messageOf(error: unknown): string {
  return (error instanceof Error ? error.message : String(error)).split('\n', 1)[0];
}

/** Text from a document or a caller, made fit to quote in a message: one line, no control characters, not too long. */
export function excerpt(text: string, maxLength: number = 60): string {
  return text.slice(0, maxLength).replace(/\p{Cc}+/gu, ' ') + (text.length > maxLength ? '…' : '');
}

export function describeUrl(url: string): string {
  return url === '' ? 'with an empty URL' : excerpt(url, /^data:/i.test(url) ? 48 : 400);
}
