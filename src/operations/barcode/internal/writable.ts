// The formats that can be written, and what each can hold.

export interface Writable {
  name: string;
  /** The empty margin that the format's standard asks for, in modules. At least 2, which readers need. */
  quietZone: number;
  /** Checked here, as the encoder would add zeros or change the case without a word. */
  holds?: readonly [pattern: RegExp, description: string];
  /** Spaces and dashes between the digits are only for reading, and are left out. */
  isNumeric?: boolean;
  /** Text outside ASCII is marked as UTF-8. */
  hasEci?: boolean;
}

function product(name: string, digits: number, quietZone: number): Writable {
  const pattern = new RegExp(`^\\d{${digits - 1},${digits}}$`);
  const description = `${digits - 1} digits, or ${digits} with the check digit`;
  return { name, quietZone, holds: [pattern, description], isNumeric: true };
}

const ASCII = [/^\p{ASCII}+$/u, 'ASCII text'] as const;

const FORMATS = {
  QRCode: { name: 'QR Code', quietZone: 4, hasEci: true },
  DataMatrix: { name: 'Data Matrix', quietZone: 2 },
  Aztec: { name: 'Aztec', quietZone: 2, hasEci: true },
  PDF417: { name: 'PDF417', quietZone: 2, hasEci: true },
  Code128: { name: 'Code 128', quietZone: 10 },
  Code39: {
    name: 'Code 39',
    quietZone: 10,
    holds: [/^[0-9A-Z .$/+%-]+$/, 'capital letters, digits, spaces and - . $ / + %'],
  },
  Code93: { name: 'Code 93', quietZone: 10, holds: ASCII },
  EAN13: product('EAN-13', 13, 11),
  EAN8: product('EAN-8', 8, 7),
  UPCA: product('UPC-A', 12, 9),
  UPCE: {
    ...product('UPC-E', 8, 9),
    holds: [/^[01]\d{6,7}$/, '7 digits, or 8 with the check digit, that begin with 0 or 1'],
  },
  ITF: {
    name: 'ITF',
    quietZone: 10,
    holds: [/^(\d\d)+$/, 'an even number of digits'],
    isNumeric: true,
  },
  Codabar: {
    name: 'Codabar',
    quietZone: 10,
    holds: [/^[A-D][\d$:/.+-]+[A-D]$/, 'digits and - $ : / . + between two letters from A to D'],
  },
  MicroQRCode: { name: 'Micro QR Code', quietZone: 2 },
  RMQRCode: { name: 'rMQR Code', quietZone: 2, hasEci: true },
} satisfies Record<string, Writable>;

export type WritableFormat = keyof typeof FORMATS;
export const WRITABLE: Readonly<Record<WritableFormat, Writable>> = FORMATS;
export const WRITABLE_FORMATS = Object.keys(FORMATS) as readonly WritableFormat[];
