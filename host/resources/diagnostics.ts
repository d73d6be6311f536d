/** Something was dropped or replaced, and the rest of the document was rendered. */
export interface Warning {
  /** A stable, kebab-case name for the kind of fault. */
  readonly code: string;
  /** One line: what happened, where, and the remedy. */
  readonly message: string;
}

/** A refusal: nothing was rendered. The message is one line with the cause and the remedy. */
export class PagecutError extends Error {
  override readonly name = 'PagecutError';
  /** A stable, kebab-case name for the kind of refusal. */
  readonly code: string;

  constructor(code: string, message: string, options?: { cause?: unknown }) {
    super(message, options);
    this.code = code;
  }
}

/** Collects the warnings of one render. */
export class Diagnostics {
  readonly warnings: Warning[] = [];
  private readonly seen = new Set<string>();
  private readonly listener: ((warning: Warning) => void) | undefined;

  constructor(listener?: (warning: Warning) => void) {
    this.listener = listener;
  }

  /** Reports the first warning of each code and `kind`, so a fault on every row is told once. */
  warn(code: string, message: string, kind: string = message): void {
    const key = `${code} ${kind}`;
    if (this.seen.has(key)) return;
    this.seen.add(key);
    const warning: Warning = { code, message };
    this.warnings.push(warning);
    this.listener?.(warning);
  }
}
