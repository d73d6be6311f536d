// The package's own types cover only its main entry, which cannot be bundled.
declare module 'css-tree/tokenizer' {
  export function tokenize(source: string, onToken: (type: number, start: number, end: number) => void): void;
  export function consumeNumber(source: string, offset: number): number;
  /** The name of each token type, such as `ident-token`. */
  export const tokenNames: readonly string[];
}

declare module 'css-tree/utils' {
  interface Codec {
    decode(text: string): string;
    encode(text: string): string;
  }
  export const ident: Codec;
  export const string: Codec;
  export const url: Codec;
}
