import { stringSet } from '../../grammar/content.js';
import { fixed, inFunction, mapped } from '../../grammar/grammar.js';
import type { PagedGroup } from '../../types/paged.js';
import { type GroupDefinition, INTERNAL } from '../definition.js';

export const PAGED: GroupDefinition<PagedGroup> = {
  inherited: false,
  members: {
    stringSet: ['string-set', stringSet, []],
    running: [`${INTERNAL}running`, fixed((input) => inFunction(input, 'running', (inside) => inside.customIdent())), null],
    isFootnote: [`${INTERNAL}footnote`, mapped({ footnote: true }), false],
  },
};
