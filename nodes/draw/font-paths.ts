import { fontPathsOf } from '../../src/operations/draw/internal/fonts/param';
import { pathOf } from '../files/filename';
import type { Red } from '../runtime/red';

/** A relative path starts where a file name does. */
export function resolveFonts(RED: Red, font: string[] | undefined): string[] | undefined {
  return font && fontPathsOf(font).map((path) => pathOf(RED, path));
}
