import type { DecodedPng } from 'fast-png';
import { checkChoice, checkOptions } from '../core/check.js';
import { invalid } from '../core/error.js';
import type { OwnedField } from '../core/field.js';
import { checkSize } from '../core/limits.js';
import type { Warning } from '../core/types.js';
import { toBytes } from './table/read.js';

/** How `readImage` turns pixels into values. */
export interface ImageOptions {
  /** What to take from a colour image. Default `'luminance'`: 0.2126 R + 0.7152 G + 0.0722 B. */
  channel?: 'luminance' | 'red' | 'green' | 'blue';
}

/** A picture as measurements. */
export interface Image {
  /** The stored counts, from the top row down. Fully transparent pixels are `NaN`. */
  field: OwnedField;
  /** The count of white, such as 255 or 65535. */
  fullScale: number;
  warnings: Warning[];
}

export const CHANNELS = ['luminance', 'red', 'green', 'blue'] as const;

const MOST_PIXELS = 2 ** 26;
const PNG = '\x89PNG\r\n\x1a\n';
const OTHER_FORMATS = {
  JPEG: ['\xff\xd8\xff'],
  TIFF: ['II*\0', 'MM\0*'],
  GIF: ['GIF87a', 'GIF89a'],
};

/** The name of an image format, from the first bytes of a file. */
export function imageFormat(bytes: Uint8Array): string | undefined {
  const head = String.fromCharCode(...bytes.subarray(0, 8));
  const formats = Object.entries({ PNG: [PNG], ...OTHER_FORMATS });
  return formats.find(([, starts]) => starts.some((start) => head.startsWith(start)))?.[0];
}

/**
 * Reads a PNG file of up to 2²⁶ pixels: grey, colour or palette, of 1 to 16 bits. The values are
 * the stored counts, with no gamma correction.
 *
 * @example
 * const { field } = await readImage(await readFile('flame.png'));
 * const { profile } = abelInvert({ projection: field, dx: 0.05e-3 });
 */
export async function readImage(
  source: Uint8Array | ArrayBuffer | Blob,
  options: ImageOptions = {},
): Promise<Image> {
  checkOptions('options', options, ['channel']);
  const channel = checkChoice('channel', options.channel, CHANNELS);
  if (typeof source === 'string') throw invalid('source must be the bytes of a file, not text.');
  const png = await decodePng(await toBytes(source));
  const { width, height, palette, transparency } = png;
  const fullScale = palette ? 255 : 2 ** png.depth - 1;
  const data = new Float64Array(width * height);
  const samples = unpack(png);
  const stored = new Array<number>(png.channels);
  const band = CHANNELS.indexOf(channel) - 1;
  let saturated = 0;
  for (let k = 0; k < data.length; k++) {
    for (let c = 0; c < png.channels; c++) stored[c] = samples[k * png.channels + c];
    const pixel = palette ? palette[stored[0]] : stored;
    if (!pixel) throw damaged();
    const [red, green, blue] = pixel.length < 3 ? [pixel[0], pixel[0], pixel[0]] : pixel;
    const isClear =
      (pixel.length % 2 === 0 && pixel[pixel.length - 1] === 0) ||
      transparency?.every((key, c) => key === pixel[c]);
    const own = band < 0 ? Math.max(red, green, blue) : [red, green, blue][band];
    // In this form, equal channels give their own value exactly.
    const luminance = green + 0.2126 * (red - green) + 0.0722 * (blue - green);
    data[k] = isClear ? NaN : band < 0 ? luminance : own;
    if (!isClear && own === fullScale) saturated++;
  }
  const message = `${saturated} pixels are at full scale (${fullScale}), so brighter detail may be lost.`;
  // An image that was stretched to fill the scale has a few such pixels.
  const isSaturated = saturated > Math.max(4, 0.002 * data.length);
  const warnings = isSaturated ? [{ code: 'saturated', message }] : [];
  return { field: { data, width, height }, fullScale, warnings };
}

const damaged = (): Error =>
  invalid('The PNG file is damaged or cut short. Save or copy it again.');

async function decodePng(bytes: Uint8Array): Promise<DecodedPng> {
  const format = imageFormat(bytes);
  if (format !== 'PNG') {
    throw invalid(`This is ${format ? `a ${format} image` : 'not a PNG file'}. Save it as PNG.`);
  }
  if (bytes.length < 33) throw damaged();
  const header = new DataView(bytes.buffer, bytes.byteOffset + 16, 13);
  const pixels = header.getUint32(0) * header.getUint32(4);
  checkSize('The number of pixels', pixels, 'crop or bin the image', MOST_PIXELS);
  if (pixels === 0) throw damaged();
  // fast-png misreads these.
  if (header.getUint8(8) < 8 && header.getUint8(12) === 1) {
    throw invalid('This PNG is interlaced and has under 8 bits a pixel. Save it with 8 or 16.');
  }
  const { decode } = await import('fast-png');
  try {
    return decode(bytes, { checkCrc: true });
  } catch {
    throw damaged();
  }
}

/** One number for each sample. Below 8 bits several share a byte, and each row starts a new one. */
function unpack({ data, depth, width, height }: DecodedPng): ArrayLike<number> {
  if (depth >= 8) return data;
  const rowBytes = Math.ceil((width * depth) / 8);
  return new Uint8Array(width * height).map((_, k) => {
    const bit = (k % width) * depth;
    const byte = data[Math.floor(k / width) * rowBytes + (bit >> 3)];
    return (byte >> (8 - depth - (bit & 7))) & (2 ** depth - 1);
  });
}
