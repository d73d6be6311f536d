import type { Interpolation, SpaceName } from './interpolation.js';

/** Three channels. NaN is a missing one, as `none` gives. */
export type Channels = readonly number[];

/** A colour as CSS Color 4 has it, before it is brought into sRGB. */
export interface SpaceColor {
  readonly space: SpaceName;
  readonly channels: Channels;
  readonly alpha: number;
}

type Rows = readonly Channels[];
type Convert = (channels: Channels) => Channels;

/** A space is defined by the way to and from a simpler one. All ways lead to XYZ. */
interface Space {
  readonly base: SpaceName;
  readonly toBase: Convert;
  readonly fromBase: Convert;
}

function apply(rows: Rows, [x, y, z]: Channels): Channels {
  return rows.map(([a, b, c]) => a * x + b * y + c * z);
}

function invert(m: Rows): Rows {
  const cofactor = (row: number, column: number): number =>
    m[(row + 1) % 3][(column + 1) % 3] * m[(row + 2) % 3][(column + 2) % 3] -
    m[(row + 1) % 3][(column + 2) % 3] * m[(row + 2) % 3][(column + 1) % 3];
  const determinant = m[0].reduce((sum, value, column) => sum + value * cofactor(0, column), 0);
  return m.map((values, row) => values.map((_, column) => cofactor(column, row) / determinant));
}

function xyzOf([x, y]: Channels): Channels {
  return [x / y, 1, (1 - x - y) / y];
}

const D65 = xyzOf([0.3127, 0.329]);
const D50 = xyzOf([0.3457, 0.3585]);
const BRADFORD: Rows = [
  [0.8951, 0.2664, -0.1614],
  [-0.7502, 1.7135, 0.0367],
  [0.0389, -0.0685, 1.0296],
];
const LINEAR_SRGB_TO_LMS: Rows = [
  [0.4122214708, 0.5363325363, 0.0514459929],
  [0.2119034982, 0.6806995451, 0.1073969566],
  [0.0883024619, 0.2817188376, 0.6299787005],
];
const LMS_TO_OKLAB: Rows = [
  [0.2104542553, 0.793617785, -0.0040720468],
  [1.9779984951, -2.428592205, 0.4505937099],
  [0.0259040371, 0.7827717662, -0.808675766],
];

/** A transfer function: a straight line near black, then a power. */
interface Curve {
  readonly gamma: number;
  readonly offset: number;
  readonly slope: number;
  /** The encoded value at which the line ends. */
  readonly knee: number;
}

const LINEAR: Curve = { gamma: 1, offset: 0, slope: 1, knee: 0 };
const SRGB_CURVE: Curve = { gamma: 2.4, offset: 0.055, slope: 12.92, knee: 0.04045 };

function decode({ gamma, offset, slope, knee }: Curve, value: number): number {
  return Math.abs(value) <= knee ? value / slope : Math.sign(value) * ((Math.abs(value) + offset) / (1 + offset)) ** gamma;
}

function encode({ gamma, offset, slope, knee }: Curve, value: number): number {
  return Math.abs(value) * slope <= knee
    ? value * slope
    : Math.sign(value) * ((1 + offset) * Math.abs(value) ** (1 / gamma) - offset);
}

/** `primaries` are the x and y of red, green and blue. */
function rgbSpace(primaries: Channels, curve: Curve, white = D65): Space {
  const matrix = (): Rows => {
    const columns = [0, 2, 4].map((start) => xyzOf(primaries.slice(start)));
    const rows = [0, 1, 2].map((row) => columns.map((column) => column[row]));
    const weights = apply(invert(rows), white);
    return rows.map((row) => row.map((value, column) => value * weights[column]));
  };
  return {
    base: white === D65 ? 'xyz' : 'xyz-d50',
    toBase: (channels) =>
      apply(
        matrix(),
        channels.map((value) => decode(curve, value)),
      ),
    fromBase: (xyz) => apply(invert(matrix()), xyz).map((value) => encode(curve, value)),
  };
}

function adapt(from: Channels, to: Channels): Convert {
  return (xyz) => {
    const [source, target] = [from, to].map((white) => apply(BRADFORD, white));
    return apply(
      invert(BRADFORD),
      apply(BRADFORD, xyz).map((cone, index) => (cone * target[index]) / source[index]),
    );
  };
}

/** `grey` is the chroma below which a colour has no hue. */
function polar(base: SpaceName, grey: number): Space {
  return {
    base,
    toBase: ([l, c, h]) => [l, c * Math.cos((h * Math.PI) / 180), c * Math.sin((h * Math.PI) / 180)],
    fromBase: ([l, a, b]) => [
      l,
      Math.hypot(a, b),
      Math.hypot(a, b) < grey ? Number.NaN : turn((Math.atan2(b, a) * 180) / Math.PI),
    ],
  };
}

function turn(degrees: number): number {
  return ((degrees % 360) + 360) % 360;
}

const LAB_KNEE = 6 / 29;

const LAB: Space = {
  base: 'xyz-d50',
  toBase([l, a, b]) {
    const y = (l + 16) / 116;
    return [y + a / 500, y, y - b / 200].map(
      (f, index) => D50[index] * (f > LAB_KNEE ? f ** 3 : 3 * LAB_KNEE ** 2 * (f - 4 / 29)),
    );
  },
  fromBase(xyz) {
    const [x, y, z] = xyz
      .map((value, index) => value / D50[index])
      .map((t) => (t > LAB_KNEE ** 3 ? Math.cbrt(t) : t / (3 * LAB_KNEE ** 2) + 4 / 29));
    return [116 * y - 16, 500 * (x - y), 200 * (y - z)];
  },
};

function hslToRgb([hue, saturation, lightness]: Channels): Channels {
  const reach = (saturation / 100) * (Math.min(lightness, 100 - lightness) / 100);
  return [0, 120, 240].map((primary) => {
    const distance = Math.abs(turn(hue - primary + 180) - 180);
    return lightness / 100 + reach * Math.max(-1, Math.min(1, (90 - distance) / 30));
  });
}

function hueOfRgb([r, g, b]: Channels): number {
  const max = Math.max(r, g, b);
  const spread = max - Math.min(r, g, b);
  if (spread < 1e-5) return Number.NaN;
  return turn(60 * (max === r ? (g - b) / spread : max === g ? (b - r) / spread + 2 : (r - g) / spread + 4));
}

const HSL: Space = {
  base: 'srgb',
  toBase: hslToRgb,
  fromBase(rgb) {
    const lightness = (Math.max(...rgb) + Math.min(...rgb)) / 2;
    const room = Math.min(lightness, 1 - lightness);
    return [hueOfRgb(rgb), room < 1e-6 ? 0 : (100 * (Math.max(...rgb) - lightness)) / room, 100 * lightness];
  },
};

const HWB: Space = {
  base: 'srgb',
  toBase([hue, white, black]) {
    const total = Math.max(100, white + black);
    return hslToRgb([hue, 100, 50]).map((pure) => (pure * (total - white - black) + white) / total);
  },
  fromBase: (rgb) => [hueOfRgb(rgb), 100 * Math.min(...rgb), 100 * (1 - Math.max(...rgb))],
};

const SPACES: Readonly<Record<Exclude<SpaceName, 'xyz'>, Space>> = {
  'xyz-d65': { base: 'xyz', toBase: (xyz) => xyz, fromBase: (xyz) => xyz },
  'xyz-d50': { base: 'xyz', toBase: adapt(D50, D65), fromBase: adapt(D65, D50) },
  'srgb-linear': rgbSpace([0.64, 0.33, 0.3, 0.6, 0.15, 0.06], LINEAR),
  srgb: {
    base: 'srgb-linear',
    toBase: (rgb) => rgb.map((value) => decode(SRGB_CURVE, value)),
    fromBase: (rgb) => rgb.map((value) => encode(SRGB_CURVE, value)),
  },
  'display-p3': rgbSpace([0.68, 0.32, 0.265, 0.69, 0.15, 0.06], SRGB_CURVE),
  'a98-rgb': rgbSpace([0.64, 0.33, 0.21, 0.71, 0.15, 0.06], { ...LINEAR, gamma: 563 / 256 }),
  'prophoto-rgb': rgbSpace(
    [0.734699, 0.265301, 0.159597, 0.840403, 0.036598, 0.000105],
    { gamma: 1.8, offset: 0, slope: 16, knee: 1 / 32 },
    D50,
  ),
  rec2020: rgbSpace([0.708, 0.292, 0.17, 0.797, 0.131, 0.046], {
    gamma: 1 / 0.45,
    offset: 0.0992968268,
    slope: 4.5,
    knee: 0.0812428583,
  }),
  lab: LAB,
  lch: polar('lab', 0.0015),
  oklab: {
    base: 'srgb-linear',
    toBase: (lab) =>
      apply(
        invert(LINEAR_SRGB_TO_LMS),
        apply(invert(LMS_TO_OKLAB), lab).map((value) => value ** 3),
      ),
    fromBase: (rgb) => apply(LMS_TO_OKLAB, apply(LINEAR_SRGB_TO_LMS, rgb).map(Math.cbrt)),
  },
  oklch: polar('oklab', 0.000004),
  hsl: HSL,
  hwb: HWB,
};

function derivesFrom(space: SpaceName, base: SpaceName): boolean {
  return space === base || (space !== 'xyz' && derivesFrom(SPACES[space].base, base));
}

/** The channels of a colour in another space. */
export function convert(channels: Channels, from: SpaceName, to: SpaceName): Channels {
  if (from === to) return channels;
  const known = channels.map((value) => value || 0);
  if (from !== 'xyz' && !derivesFrom(to, from)) return convert(SPACES[from].toBase(known), SPACES[from].base, to);
  return to === 'xyz' ? known : SPACES[to].fromBase(convert(known, from, SPACES[to].base));
}

/** Which channel is a hue, or -1. */
export function hueIndex(space: SpaceName): number {
  return space === 'hsl' || space === 'hwb' ? 0 : space.endsWith('lch') ? 2 : -1;
}

function hueStep(from: number, to: number, method: Interpolation['hue']): number {
  const rising = turn(to - from);
  if (method === 'increasing') return rising;
  if (method === 'decreasing') return rising === 0 ? 0 : rising - 360;
  const isRisingShorter = rising < 180 || (rising === 180 && turn(to) > turn(from));
  if (method === 'longer' && rising === 0) return 360;
  return isRisingShorter === (method === 'shorter') ? rising : rising - 360;
}

function orElse(value: number, other: number): number {
  return Number.isNaN(value) ? other : value;
}

/** The colour that lies `share` of the way from `first` to `second`, with premultiplied alpha. */
export function interpolate(first: SpaceColor, second: SpaceColor, share: number, { space, hue }: Interpolation): SpaceColor {
  const [from, to] = [first, second].map((color) => convert(color.channels, color.space, space));
  const firstWeight = orElse(first.alpha, orElse(second.alpha, 1)) * (1 - share);
  const secondWeight = orElse(second.alpha, orElse(first.alpha, 1)) * share;
  const alpha = firstWeight + secondWeight;
  const channels = from.map((value, index) => {
    const start = orElse(value, to[index]);
    const end = orElse(to[index], value);
    if (index === hueIndex(space)) return start + share * hueStep(start, end, hue);
    return start + (end - start) * (alpha === 0 ? share : secondWeight / alpha);
  });
  return { space, channels, alpha };
}
