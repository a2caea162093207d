// Chooses the font for each character.
import { describe } from '../../../../errors';
import { WEIGHTS, type Face } from './face';
import { builtInFont, userFonts, type FontFile } from './files';

export interface Font {
  file: FontFile;
  face: Face;
  /** Bold was asked for, and the family has none. */
  isThickened: boolean;
  isBuiltIn: boolean;
}

const LEAST_BOLD_WEIGHT = 600;
const ITALIC_PENALTY = 1000;
/** More than this many in one text say that a whole script is missing. */
const MAX_WARNED_CHARACTERS = 20;
const INVISIBLE = /[\p{Default_Ignorable_Code_Point}\p{Zs}]/u;
const EMOJI = /\p{Emoji_Presentation}|\ufe0f/u;
const ZERO = '0'.charCodeAt(0);

/** `Open Sans`, `open-sans` and `OpenSans.ttf` are one name. */
function plainName(name: string): string {
  return name.toLowerCase().replace(/\.[ot]t[fc]$|[\s_'"-]/g, '');
}

function missingCharacterWarning(character: string): string {
  const code = (character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0');
  return `no font has the character "${character}" (U+${code}), so it shows as an empty box; add a font file that has it to the font setting`;
}

/** The fonts for one style of text, in the order in which they are tried. */
export class FontStack {
  /** It sets the height of the lines. */
  readonly main: Font;
  private readonly choices = new Map<string, Font>();
  private warnings = 0;

  constructor(
    private readonly fonts: Font[],
    readonly warn: (text: string) => void,
  ) {
    this.main = fonts.find(({ face }) => face.has(ZERO) && !face.isEmoji) ?? fonts[0];
  }

  /** For a character with its accents, or the parts of one emoji. */
  fontFor(cluster: string): Font {
    let font = this.choices.get(cluster);
    if (!font) this.choices.set(cluster, (font = this.choose(cluster)));
    return font;
  }

  private choose(cluster: string): Font {
    const characters = [...cluster].filter((character) => !INVISIBLE.test(character));
    if (characters.length === 0) return this.main;
    const codes = characters.map((character) => character.codePointAt(0) ?? 0);
    const isAscii = codes.every((code) => code < 0x80);
    const fonts = this.fonts.filter(({ face }) => !(isAscii && face.isEmoji));
    const able = fonts.filter(({ face }) => codes.every((code) => face.has(code)));
    const prefersEmoji = able[0]?.isBuiltIn && EMOJI.test(cluster);
    const font =
      (prefersEmoji ? able.find(({ face }) => face.isEmoji) : undefined) ??
      able[0] ??
      fonts.find(({ face }) => face.has(codes[0])) ??
      this.main;
    const missing = characters.find((_, i) => !font.face.has(codes[i]));
    if (missing && this.warnings++ < MAX_WARNED_CHARACTERS)
      this.warn(missingCharacterWarning(missing));
    return font;
  }
}

/** All the fonts that one call may use. */
export class FontSet {
  private readonly stacks = new Map<string, FontStack>();
  private readonly fonts: Omit<Font, 'isThickened'>[];

  constructor(
    paths: readonly string[],
    private readonly warn: (text: string) => void,
  ) {
    const { own, shared } = userFonts(paths);
    const facesOf = (files: FontFile[], isBuiltIn: boolean): FontSet['fonts'] =>
      files.flatMap((file) => file.faces.map((face) => ({ file, face, isBuiltIn })));
    this.fonts = [
      ...facesOf(own, false),
      ...facesOf([builtInFont('regular'), builtInFont('bold')], true),
      ...facesOf(shared, false),
      ...facesOf([builtInFont('symbols')], true),
    ];
  }

  get files(): FontFile[] {
    return [...new Set(this.fonts.map(({ file }) => file))];
  }

  /** `name` is that of a family, a face or a file, which is then tried first. */
  stackFor(name: string | undefined, isBold: boolean): FontStack {
    const key = `${isBold} ${name ?? ''}`;
    let stack = this.stacks.get(key);
    if (!stack) this.stacks.set(key, (stack = new FontStack(this.order(name, isBold), this.warn)));
    return stack;
  }

  private order(name: string | undefined, isBold: boolean): Font[] {
    const weight = WEIGHTS[isBold ? 'bold' : 'regular'];
    const misfit = ({ face }: Pick<Font, 'face'>): number =>
      Math.abs(face.weight - weight) + (face.isItalic ? ITALIC_PENALTY : 0);
    const families = [...new Set(this.fonts.map(({ face }) => face.family))];
    // The user's own file comes first, even if a built-in font has the same name.
    const groupOf = ({ face, isBuiltIn }: FontSet['fonts'][0]): string =>
      `${isBuiltIn} ${face.family}`;
    const groups = [...new Set(this.fonts.map(groupOf))].map((group) =>
      this.fonts.filter((font) => groupOf(font) === group),
    );
    if (name) {
      const named = this.fonts.filter(({ file, face }) =>
        [file.name, ...face.names].map(plainName).includes(plainName(name)),
      );
      if (named.length === 0)
        this.warn(
          `an item asks for the font ${describe(name)}, but the fonts are ${families.join(', ')}; add its file to the node's font setting, and use its name in the item`,
        );
      groups.unshift(named);
    }
    return groups
      .flatMap((group) => group.sort((a, b) => misfit(a) - misfit(b)))
      .map((font) => ({
        ...font,
        isThickened:
          isBold && font.face.weight < LEAST_BOLD_WEIGHT && !font.isBuiltIn && !font.face.isEmoji,
      }));
  }
}
