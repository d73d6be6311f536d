/**
 * A regular expression that is compiled on first use. A literal with Unicode properties would be checked against ICU's data
 * when its module is parsed, whether or not the document needs it.
 */
export function lazyPattern(source: string, flags: string = 'u'): () => RegExp {
  let pattern: RegExp | null = null;
  return (): RegExp => {
    pattern ??= new RegExp(source, flags);
    return pattern;
  };
}
