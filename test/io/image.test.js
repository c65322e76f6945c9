import { encode } from 'fast-png';
import { expect, test } from 'vitest';
import { readImage } from '../../bindings/io/image.js';

const png = (data, settings) => {
  const Type = settings.depth === 16 ? Uint16Array : Uint8Array;
  return encode({ width: 2, height: 2, depth: 8, channels: 1, data: Type.from(data), ...settings });
};
const valuesOf = async (...call) => [...(await readImage(...call)).field.data];
const palette = [
  [0, 0, 0],
  [50, 50, 50],
  [100, 0, 0],
];

test.each([
  ['8-bit grey', [0, 1, 128, 254], {}, [0, 1, 128, 254]],
  ['16-bit grey', [0, 258, 40000, 7], { depth: 16 }, [0, 258, 40000, 7]],
  ['2-bit grey', [0b00010000, 0b10110000], { depth: 2 }, [0, 1, 2, 3]],
  ['grey and alpha', [5, 255, 6, 0, 7, 9, 8, 255], { channels: 2 }, [5, NaN, 7, 8]],
  ['palette', [1, 0, 2, 1], { palette }, [50, 0, 21.26, 50]],
  ['4-bit palette', [0x10, 0x21], { palette, depth: 4 }, [50, 0, 21.26, 50]],
  [
    '16-bit colour',
    [300, 300, 300, 1e4, 0, 0, 0, 1e4, 0, 0, 0, 1e4],
    { channels: 3, depth: 16 },
    [300, 2126, 7152, 722],
  ],
])('reads %s', async (_, data, settings, expected) => {
  const close = expected.map((value) => (Number.isNaN(value) ? NaN : expect.closeTo(value, 9)));
  expect(await valuesOf(png(data, settings))).toEqual(close);
});

test('takes one channel, from a Blob or a window on a buffer', async () => {
  const file = png([1, 2, 3, 255, 4, 5, 6, 255, 7, 8, 9, 0, 1, 1, 1, 255], { channels: 4 });
  expect(await valuesOf(new Blob([file]), { channel: 'blue' })).toEqual([3, 6, NaN, 1]);
  const window = Uint8Array.of(9, 9, 9, ...file).subarray(3);
  expect(await valuesOf(window, { channel: 'red' })).toEqual([1, 4, NaN, 1]);
});

test('warns of saturation', async () => {
  const { warnings } = await readImage(png(new Array(9).fill(255), { width: 3, height: 3 }));
  expect(warnings).toMatchObject([{ code: 'saturated' }]);
});

test('refuses what it cannot read', async () => {
  const file = png([1, 2, 3, 4], {});
  await expect(readImage(file.subarray(0, 45))).rejects.toThrow(/damaged/);
  await expect(readImage(file.with(44, file[44] ^ 1))).rejects.toThrow(/damaged/);
  await expect(readImage(file.with(16, 100))).rejects.toMatchObject({ code: 'too-large' });
  await expect(readImage(Uint8Array.of(255, 216, 255, 224))).rejects.toThrow(/JPEG.*as PNG/);
  await expect(readImage('flame.png')).rejects.toThrow(/bytes of a file/);
  await expect(readImage(file, { channel: 'gren' })).rejects.toThrow(/"green"/);
});
