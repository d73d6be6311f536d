import { readDataUrl } from './data-url.js';
import type { Diagnostics } from './diagnostics.js';
import { describeUrl, messageOf } from './messages.js';
import type { Platform } from './platform.js';
import type { Loader, Resource } from './resource.js';

/** A fragment that ends as a file's name does. */
const HASH_IN_NAME = /^file:[^#]*#.*\.[a-z][a-z\d]{1,4}$/i;

function dataResource(url: string): Resource {
  const { bytes, contentType } = readDataUrl(url);
  return {
    bytes,
    contentType,
    // Parsing megabytes of base64 as a URL is slow, and only a style sheet asks for it.
    get url(): URL {
      return new URL(url);
    },
  };
}

/** The URL of the file that `reference` names. Throws the reason if it names anything else. */
function fileUrl(reference: string): URL {
  if (!URL.canParse(reference)) {
    if (!URL.canParse(reference, 'file:///')) throw new Error('it is not a valid URL');
    throw new Error('there is no base URL to resolve it against; set the baseUrl option (--base-url)');
  }
  const url = new URL(reference);
  if (url.protocol === 'http:' || url.protocol === 'https:') {
    throw new Error('the network is off; save the file beside the document, or embed it as a data: URL');
  }
  if (url.protocol !== 'file:') throw new Error('only file: and data: URLs are read');
  url.search = '';
  url.hash = '';
  return url;
}

/** A loader for one render. It reads `data:` URLs, and files under `root`. */
export function createLoader(platform: Platform, root: string | null, diagnostics: Diagnostics): Loader {
  const files = new Map<string, Promise<Resource>>();

  function read(reference: string): Resource | Promise<Resource> {
    if (/^data:/i.test(reference)) return dataResource(reference);
    const url = fileUrl(reference);
    if (root === null)
      throw new Error('the document may read no files; set the root option (--root) to the folder that holds it');
    const file = files.get(url.href) ?? platform.readFile(url, root).then((bytes) => ({ url, bytes, contentType: null }));
    files.set(url.href, file);
    return file;
  }

  return {
    async load(url: string, purpose: string): Promise<Resource | null> {
      try {
        return await read(url);
      } catch (error) {
        const hint = HASH_IN_NAME.test(url) ? ' If # is part of its name, write it as %23.' : '';
        diagnostics.warn('resource-not-loaded', `The ${purpose} ${describeUrl(url)} was not loaded: ${messageOf(error)}.${hint}`);
        return null;
      }
    },
  };
}
