import type { Matrix, Rect } from '../paint/display-list.js';
import type { StyledElement } from '../style/styled.js';
import { transformMatrix } from '../style/transform-matrix.js';
import { compose, translation } from './geometry.js';
import type { Scope } from './scope.js';
import { parseTransformList } from './transform-list.js';

/** By the transform properties, or else the attribute; null for none. `box` is the bounding box, if it is known yet. */
export function ownTransform({ element, style }: StyledElement, box: Rect | null, scope: Scope): Matrix | null {
  const { effects } = style;
  const matrix = effects.transform.length > 0 ? null : scope.source.read(element, 'transform', parseTransformList);
  if (effects.transforms.length === 0 && (matrix === null || !hasOrigin(effects))) return matrix;
  const transforms = matrix ? [...effects.transforms, { kind: 'matrix', matrix } as const] : effects.transforms;
  const { x, y, width, height } = (effects.transformBox !== 'view-box' && box) || { ...scope.viewport, x: 0, y: 0 };
  const inBox = transformMatrix({ ...effects, transforms }, width, height, [0, 0]);
  return compose(compose(translation(x, y), inBox), translation(-x, -y));
}

function hasOrigin({ transformOrigin, transformBox }: StyledElement['style']['effects']): boolean {
  return transformOrigin !== null || transformBox !== 'view-box';
}
