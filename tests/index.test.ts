import { expect, test } from 'vitest';
import * as pagecut from '../host/index.js';

const html =
  '<!doctype html><style>@page { size: 400px 200px; margin: 0 } p { margin: 0; height: 50px; break-after: page }</style><p>a<p>b';

test('the public names', () => {
  expect(Object.keys(pagecut).sort()).toEqual(['PagecutError', 'paginate', 'renderPdf']);
});

test('paginate tells what the pages are, and writes the PDF that renderPdf does', async () => {
  const document = await pagecut.paginate(html);
  expect(document.pages[0]).toEqual({
    number: 1,
    width: 400,
    height: 200,
    side: 'right',
    name: '',
    reason: 'forced',
    blank: 142,
  });
  expect(await document.toPdf()).toEqual(await pagecut.renderPdf(html));
  expect(await document.toPdf()).toEqual(await pagecut.renderPdf(html));
});

test('concurrent calls do not disturb each other', async () => {
  const documents = [html, `${html}<p>c`, 'word '.repeat(3000)];
  const together = await Promise.all(documents.map((document) => pagecut.renderPdf(document)));
  for (const [index, document] of documents.entries()) expect(await pagecut.renderPdf(document)).toEqual(together[index]);
});
