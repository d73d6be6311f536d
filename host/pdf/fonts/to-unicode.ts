import { ByteWriter, hexOfText, hexOfUnit } from '../bytes.js';

/** The limits of the CMap format. */
const MAX_BLOCK_ENTRIES = 100;
const MAX_TEXT_UNITS = 256;

const PROLOGUE = `/CIDInit/ProcSet findresource begin
12 dict begin
begincmap
/CIDSystemInfo<</Registry(Adobe)/Ordering(UCS)/Supplement 0>>def
/CMapName/Adobe-Identity-UCS def
/CMapType 2 def
1 begincodespacerange
<0000> <ffff>
endcodespacerange
`;
const EPILOGUE = `endcmap
CMapName currentdict/CMap defineresource pop
end
end
`;

/** The CMap that gives the text of each code from 1 on (ISO 32000 §9.10.3). */
export function toUnicode(texts: readonly string[]): Uint8Array {
  const out = new ByteWriter(2048).text(PROLOGUE);
  for (let start = 1; start < texts.length; start += MAX_BLOCK_ENTRIES) {
    const end = Math.min(start + MAX_BLOCK_ENTRIES, texts.length);
    out.operand(end - start).text('beginbfchar\n');
    for (let code = start; code < end; code++) {
      out.text(`<${hexOfUnit(code)}> <${hexOfText(texts[code].slice(0, MAX_TEXT_UNITS))}>\n`);
    }
    out.text('endbfchar\n');
  }
  return out.text(EPILOGUE).written;
}
