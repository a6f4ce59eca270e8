// Written from the CSS standards and not from the hub's table, so that a feature which the hub forgot shows up.
const KEYWORDS = {
  orientation: 'portrait landscape',
  hover: 'none hover',
  'any-hover': 'none hover',
  pointer: 'none coarse fine',
  'any-pointer': 'none coarse fine',
  'prefers-color-scheme': 'light dark no-preference',
  'prefers-contrast': 'no-preference more less custom',
  'prefers-reduced-motion': 'no-preference reduce',
  'prefers-reduced-transparency': 'no-preference reduce',
  'prefers-reduced-data': 'no-preference reduce',
  'forced-colors': 'none active',
  'inverted-colors': 'none inverted',
  'display-mode': 'browser standalone minimal-ui fullscreen picture-in-picture window-controls-overlay tabbed',
  'color-gamut': 'srgb p3 rec2020',
  'dynamic-range': 'standard high',
  'video-dynamic-range': 'standard high',
  'device-posture': 'continuous folded',
  update: 'none slow fast',
  scripting: 'none initial-only enabled',
  'overflow-block': 'none scroll paged',
  'overflow-inline': 'none scroll',
  scan: 'interlace progressive',
};

const UNKNOWN = `(sparkle); (min-sparkle: 5px); (-ms-high-contrast: active); (min--moz-device-pixel-ratio: 2); (); f(x);
  (-o-min-device-pixel-ratio: 3/2); (min-width: 768); (width: 50%); (min-width); (min-width > 5px); (hover = none);
  (1px < width > 2px); (width < = 9999px); (width > calc(1px+2px)); (width > calc(1px + 2)); (color: 8.0); (grid: 2);
  (grid < 1); (resolution > 0); (resolution > -1x); (aspect-ratio > -1); (width > 1px 2px); ((width) and); (a [b] {c;})`;

const PIXELS_PER = { px: 1, in: 96, cm: 96 / 2.54, mm: 96 / 25.4, q: 96 / 101.6, pt: 96 / 72, pc: 16 };

/**
 * Makes queries for one scene. Most values lie on or just beside the scene's own, where a wrong comparison shows.
 * `scene` has width, height, screenWidth, screenHeight, pixelRatio and fontSize. With `isWebKit` and `isZoomed` it keeps
 * clear of where WebKit differs: it has no tolerance of 1/64 px, does not round `dpcm` or the sides of a ratio, and
 * counts a scrollbar in `vw` but not in the width. docs/reference/media-queries.md says what zoom changes.
 */
export function createGenerator({ between, pick, chance, either }, scene) {
  const { isWebKit, isZoomed } = scene;
  const unless = (differs, ...choices) => (differs ? [] : choices);
  const round = (value) => Number(value.toFixed(4));
  const several = (least, most, make) => Array.from({ length: between(least, most) }, make);

  // A browser's own fractions are a hair off, so a value is exactly on the edge only where no rounding is involved.
  function length(actual) {
    const beside =
      actual +
      pick(-1, 1) * pick(...unless(isWebKit, 0.005, 0.01), ...unless(isZoomed, 0.02), 0.1, 0.5, 1, between(2, 400));
    const near = Number.isInteger(actual) && chance(0.4) ? actual : round(beside);
    const [unit, size] = pick(...Object.entries(PIXELS_PER));
    const ems = between(1, 30);
    if (isZoomed) return pick(`${near}px`, `${beside / scene.fontSize}${pick('em', 'rem')}`, `${beside / size}${unit}`);
    return either(
      () => `${near}px`,
      () => `${near}px`,
      () => `${near / scene.fontSize}${pick('em', 'rem')}`,
      () => `${(beside / size).toFixed(6)}${unit}`,
      () => `${round((beside / scene.fontSize) * 2.01)}${pick('ex', 'ch', 'rex', 'rch')}`,
      () =>
        `${between(1, 300)}.37${pick(...unless(isWebKit, 'vw', 'vmin', 'vmax', 'svw', 'dvi'), 'vh', 'lvh', 'vb', 'ic')}`,
      () => `calc(${ems}em + ${round(near - ems * scene.fontSize)}px)`,
      () => `${pick('calc', '-webkit-calc')}((${round(beside * 2 + 8)}px - 2 * 4px) / 2)`,
      () => `${pick('min', 'max')}(${near}px, ${between(1, 90)}rem)`,
      () => `clamp(${ems}em, abs(${-near}px), ${between(300, 1500)}px)`,
      () => pick('0', '-5px', '1e3px', '+.5E3px', 'calc(infinity * 1px)', 'calc(pi * 1em * 99px / 7px)'),
    );
  }

  const ratio = (width, height) =>
    either(
      () => `${width}/${height + pick(-20, 20)}`,
      ...unless(
        isZoomed,
        () => `${Math.floor(width) + between(-1, 1)}${pick('/', ' / ')}${Math.floor(height)}`,
        () => `${width}/${height}`,
        () => pick('16/9', '4 / 3', '1', '1/1', '0/1', '1/0', '0/0', 'calc(1 + 1) / calc(3)'),
      ),
      ...unless(
        isWebKit,
        () => `${round(width / height)}`,
        () => 'calc(3 / 2)',
      ),
    );

  const dots = () => round(Math.abs(scene.pixelRatio + pick(0, 0, 0, 0.002, -0.002, 0.25, -0.5, 1)));
  const resolution = () =>
    either(
      () => `${dots()}${pick('dppx', 'x')}`,
      () => `${round(dots() * 96)}dpi`,
      ...unless(isWebKit, () => `${((dots() * 96) / 2.54).toFixed(1)}dpcm`),
      () => `calc(${round(dots() / 2)}x * 2)`,
    );
  const integer = () => pick('0', '1', '2', '8', '9', '-1', 'calc(15 / 2)');

  const ranges = [
    ['width', () => length(scene.width)],
    ['width', () => length(scene.width)],
    ['height', () => length(scene.height)],
    ['device-width', () => length(scene.screenWidth)],
    ['device-height', () => length(scene.screenHeight)],
    ['aspect-ratio', () => ratio(scene.width, scene.height)],
    ['device-aspect-ratio', () => ratio(scene.screenWidth, scene.screenHeight)],
    ['resolution', resolution],
    ['-webkit-device-pixel-ratio', () => (chance(0.1) ? `calc(${dots()})` : dots())],
    ['color', integer],
  ];

  function range(name, value) {
    const [sign, orEqual] = [pick('<', '>'), () => pick('', '=')];
    return either(
      () => `(${name.replace(/^(-webkit-)?/, `$1${pick('min-', 'max-')}`)}: ${value()})`,
      () => `(${name.replace(/^(-webkit-)?/, `$1${pick('min-', 'max-', '')}`)}:${value()})`,
      () => `(${name} ${pick(sign, `${sign}=`, '=')} ${value()})`,
      () => `(${value()}${pick(sign, `${sign}=`, '=')}${name})`,
      () => `(${value()} ${sign}${orEqual()} ${name} ${sign}${orEqual()} ${value()})`,
      () => (chance(0.2) ? `(${name})` : range(name, value)),
    );
  }

  function feature() {
    if (chance(0.55)) return range(...pick(...ranges));
    if (chance(0.12)) return pick(...UNKNOWN.split(/;\s+/));
    if (chance(0.08)) {
      return range(
        pick('monochrome', 'color-index', 'horizontal-viewport-segments', 'vertical-viewport-segments'),
        integer,
      );
    }
    if (chance(0.04)) return `(${pick('grid', '-webkit-transform-3d')}${pick('', ': 0', ': 1')})`;
    const [name, values] = pick(...Object.entries(KEYWORDS));
    return chance(0.2) ? `(${name})` : `(${name}: ${pick(...values.split(' '))})`;
  }

  const inBrackets = (depth) => (depth > 0 && chance(0.25) ? `(${condition(depth - 1, 'and', 'or')})` : feature());

  function condition(depth, ...joints) {
    if (chance(0.2)) return `not ${inBrackets(depth)}`;
    return several(1, pick(1, 2, 3), () => inBrackets(depth)).join(` ${pick(...joints)} `);
  }

  function query() {
    if (chance(0.7)) return condition(2, 'and', 'or');
    const type = pick('', '', 'only ', 'not ') + pick('screen', 'screen', 'all', 'print', 'tv', 'speech');
    return chance(0.1) ? type : `${type} and ${condition(2, 'and')}`;
  }

  const respell = (text) =>
    either(
      () => text.toUpperCase(),
      () => text.replace(/[a-z]/g, (letter) => (chance(0.3) ? letter.toUpperCase() : letter)),
      () => text.replace(/ /g, () => pick(' ', '\n', '\t ', ' /* ) , */ ', '\r\n')),
      () => text.replace(/[(:]/g, (mark) => mark + pick('', ' ', '/**/')),
      () => text.replace(/[h-z]/g, (letter) => (chance(0.1) ? `\\${letter.charCodeAt(0).toString(16)} ` : letter)),
    );

  const list = () => several(1, pick(1, 1, 1, 3), query).join(', ');

  return {
    query: () => (chance(0.3) ? respell(list()) : list()),
    /** A query with a word or mark of its grammar added, dropped or replaced. */
    damaged() {
      const pieces = list().split(/([ (),])/);
      const piece = pick('', '', ' and ', ' or ', ' not ', ' only ', ' screen ', ',', ')', ']', ';', '()', '"a"', '!');
      pieces.splice(between(0, pieces.length - 1), between(0, 1), piece);
      return pieces.join('');
    },
  };
}
