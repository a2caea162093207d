// What a profile says of its samples. It is read as LittleCMS reads it for the perceptual intent
// and its built-in sRGB, which moves the darkest colour of the source to black.
import { D50, decodeLight, encodeLight, labCube, XYZ_TO_SRGB } from '../shared/srgb';
import { clampUnit, readCurve, type Curve } from './curves';
import type { Stage } from './grid';
import { fixedNumbers, ProfileProblem, type Profile } from './profile';
import { curveStage, diagonal, inTurn, matrixStage, through, type Matrix } from './stages';
import { readTable } from './tables';

export interface ColorModel {
  channels: number;
  /** From samples, as 0..1, to linear sRGB. Colours that sRGB lacks lie outside 0..1. */
  toLight: Stage;
  /** Each channel adds its own light, whatever the others hold. That is so for a matrix profile. */
  isAdditive: boolean;
}

const CHANNELS: Record<string, number | undefined> = { GRAY: 1, RGB: 3, CMYK: 4 };
/** The perceptual table, and those of the other intents in its place. */
const TABLE_TAGS = ['A2B0', 'A2B1', 'A2B2'];
/** The XYZ of black in every perceptual table of version 4. */
const PERCEPTUAL_BLACK = [0.00336, 0.0034731, 0.00287];
/** L* = 50. A darkest colour above this is not believed. */
const LIGHTEST_BLACK = 0.184;

function tagOf({ tags }: Profile, name: string): Buffer {
  const tag = tags.get(name);
  if (!tag) throw new ProfileProblem(`the profile has no ${name} tag`);
  return tag;
}

function readGray(profile: Profile): Stage {
  const { curve } = readCurve(tagOf(profile, 'kTRC'));
  return (color) => {
    const value = curve(color[0]);
    const luminance = profile.isLab ? labCube((100 * value + 16) / 116) : value;
    for (let c = 0; c < 3; c++) color[c] = luminance * D50[c];
  };
}

function readMatrix(profile: Profile): Stage {
  const letters = ['r', 'g', 'b'];
  const curves = letters.map((letter) => readCurve(tagOf(profile, `${letter}TRC`)).curve);
  const columns = letters.map((letter) => fixedNumbers(tagOf(profile, `${letter}XYZ`), 8, 3));
  const rows = [0, 1, 2].map((row) => columns.map((column) => column[row]));
  return inTurn([curveStage(curves), matrixStage(rows)]);
}

function darkestGray(toXyz: Stage, channels: number): number[] {
  const darkest = Array<number>(channels).fill(channels === 4 ? 1 : 0);
  const luminance = Math.min(clampUnit(through(toXyz, darkest)[1]), LIGHTEST_BLACK);
  return D50.map((white) => white * luminance);
}

/** Moves `black` to 0, and leaves white where it is. */
function blackPointStage(black: readonly number[]): Stage {
  const gains = D50.map((white, c) => white / (white - black[c]));
  return matrixStage(
    diagonal(gains),
    gains.map((gain, c) => -gain * black[c]),
  );
}

export function readModel(profile: Profile): ColorModel {
  const channels = CHANNELS[profile.space];
  if (!channels) throw new ProfileProblem('the profile is not for gray, RGB or CMYK colours');
  const hasMatrix = profile.tags.has(channels === 1 ? 'kTRC' : 'rXYZ') && channels < 4;
  const tableTag = (hasMatrix ? TABLE_TAGS.slice(0, 1) : TABLE_TAGS).find((name) =>
    profile.tags.has(name),
  );
  const isTable = tableTag !== undefined || channels === 4;
  const toXyz = isTable
    ? readTable(tagOf(profile, tableTag ?? TABLE_TAGS[0]), channels, profile.isLab)
    : (channels === 1 ? readGray : readMatrix)(profile);
  const black =
    profile.majorVersion >= 4 && !hasMatrix ? PERCEPTUAL_BLACK : darkestGray(toXyz, channels);
  return {
    channels,
    toLight: inTurn([toXyz, blackPointStage(black), matrixStage(XYZ_TO_SRGB)]),
    isAdditive: !isTable,
  };
}

/** RGB with one curve for all channels, and a matrix to linear sRGB. */
export function matrixModel(curve: Curve, rows: Matrix): ColorModel {
  const toLight = inTurn([curveStage([curve, curve, curve]), matrixStage(rows)]);
  return { channels: 3, toLight, isAdditive: true };
}

/** The many profiles that are called sRGB differ by less than these, from rounding and short tables. */
const CURVE_TOLERANCE = 1 / 255;
const PRIMARY_TOLERANCE = 0.002;
const CHECKED_STEPS = 51;

export function isSrgb({ channels, toLight, isAdditive }: ColorModel): boolean {
  if (!isAdditive) return false;
  for (let step = 0; step <= CHECKED_STEPS; step++) {
    const gray = step / CHECKED_STEPS;
    const isSame = (light: number): boolean =>
      Math.abs(encodeLight(light) - gray) <= CURVE_TOLERANCE;
    if (!through(toLight, [gray, gray, gray]).every(isSame)) return false;
  }
  const isKept = (primary: readonly number[]): boolean =>
    through(toLight, primary).every(
      (light, c) => Math.abs(light - decodeLight(primary[c])) <= PRIMARY_TOLERANCE,
    );
  return channels === 1 || diagonal([1, 1, 1]).every(isKept);
}
