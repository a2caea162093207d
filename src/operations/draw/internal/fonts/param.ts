import { texts } from '../../../../params';

export const fontParam = texts({
  optional: true,
  dialogOnly: true,
  label: 'Font files',
  placeholder: 'the built-in font',
  help: 'The path of a TTF, OTF or TTC file on the Node-RED machine. Put several on separate lines: each character comes from the first font that has it, or else from the built-in font.',
});

/** The dialog has a path on each line. People copy paths with quotes around them. */
export function fontPathsOf(font: readonly string[] = []): string[] {
  return font
    .flatMap((entry) => entry.split(/[\r\n]+|(?<=\.[ot]t[fc]["']?)\s*[,;]/i))
    .map((path) => path.trim().replace(/^(["'])(.*)\1$/, '$2'))
    .filter(Boolean);
}
