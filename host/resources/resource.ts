export interface Resource {
  readonly url: URL;
  readonly bytes: Uint8Array;
  /** The media type with its parameters, where the source gives one. */
  readonly contentType: string | null;
}

/** The one way to all that a document names. */
export interface Loader {
  /** Gives null, after a warning that names the URL and the cause, if it cannot be read. `url` is already resolved if it could be. */
  load(url: string, purpose: 'style sheet' | 'image' | 'font'): Promise<Resource | null>;
}

/** Makes `reference` absolute. One that cannot be resolved is returned as it is, for the loader to report. */
export function resolveUrl(reference: string, base: URL | null): string {
  if (reference.startsWith('data:')) return reference;
  try {
    return new URL(reference, base ?? undefined).href;
  } catch {
    return reference;
  }
}
