// What a file name means for a file node's other settings. The run time finds the same faults, but
// only with the first message.
import { parameterError } from '../../src/errors';
import { autoWithFilenameError } from '../files/mode';
import type { Form, Inspection } from './form';

/** In pw-write the extension may choose the format, and then the fields of other formats do not apply. */
function followExtension(
  { formats = {}, params }: Form,
  { values, shown, problems }: Inspection,
): void {
  const filename = String(values.filename ?? '').trim();
  const format = filename ? formats[/\.\w+$/.exec(filename.toLowerCase())?.[0] ?? ''] : 'png';
  if (!format) {
    const extensions = Object.keys(formats);
    // The first extension of each format.
    const usual = extensions.filter((each, i) => formats[each] !== formats[extensions[i - 1]]);
    const expected = `a name that ends in one of ${usual.join(' ')}`;
    problems.filename = parameterError('with no format, filename', expected, filename).message;
    return;
  }
  // The run time checks them still, so a wrong one stays in sight.
  for (const [key, { shownWhen }] of Object.entries(params))
    if (shownWhen?.format?.includes(format) === false && !problems[key]) shown.delete(key);
}

export function inspectFilename(form: Form, inspection: Inspection): void {
  const { values, origins, problems } = inspection;
  if (values.mode === 'auto' && (values.filename || origins.filename)) {
    problems.mode = autoWithFilenameError().message;
  }
  const goesByName = form.formats && 'format' in values && values.format === undefined;
  if (goesByName && 'filename' in values) followExtension(form, inspection);
}
