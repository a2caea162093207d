import { parameterError } from '../../../errors';

export const TIME_PLACEHOLDER = /\{(date|time|milliseconds)\}/g;

// Making a format takes far longer than drawing the text.
let last: { timeZone: string | undefined; format: Intl.DateTimeFormat } | undefined;

function formatFor(timeZone: string | undefined): Intl.DateTimeFormat {
  if (last && last.timeZone === timeZone) return last.format;
  try {
    const format = new Intl.DateTimeFormat('en-US', {
      timeZone,
      hourCycle: 'h23',
      year: 'numeric',
      month: '2-digit',
      day: '2-digit',
      hour: '2-digit',
      minute: '2-digit',
      second: '2-digit',
      fractionalSecondDigits: 3,
    });
    last = { timeZone, format };
    return format;
  } catch {
    throw parameterError(
      'timeZone',
      'the name of a time zone, such as "Europe/Paris" or "UTC"',
      timeZone,
    );
  }
}

/** What the placeholder `name` shows. Without a zone, the machine's own counts. */
export function timeText(name: string, timestamp: number, timeZone?: string): string {
  const parts = formatFor(timeZone?.trim()).formatToParts(timestamp);
  const part = Object.fromEntries(parts.map(({ type, value }) => [type, value]));
  if (name === 'date') return `${part.year}-${part.month}-${part.day}`;
  return name === 'time' ? `${part.hour}:${part.minute}:${part.second}` : part.fractionalSecond;
}

/** Fills in `{date}`, `{time}` and `{milliseconds}`. */
export function fillInTime(text: string, timestamp: number, timeZone?: string): string {
  return text.replace(TIME_PLACEHOLDER, (_, name: string) => timeText(name, timestamp, timeZone));
}
