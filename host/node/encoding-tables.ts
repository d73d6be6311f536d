import { nodePlatform } from './platform.js';

/**
 * The tables of the Chinese, Japanese and Korean encodings. The build puts this in the place of the decoder's own loader,
 * whose 150 KB every start would otherwise compile.
 */
export default function loadEncodingTables(): unknown {
  return JSON.parse(new TextDecoder().decode(nodePlatform.readAsset('encodings.json')));
}
