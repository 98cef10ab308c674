import type { Locator } from 'playwright-core';

/** Colours of the viridis scale, told loosely enough to survive shading. */
const HUES = {
  lowest: (r, g, b) => Math.abs(r - 68) < 6 && g < 12 && Math.abs(b - 84) < 8,
  middle: (r, g, b) => g > r + 35 && Math.abs(g - b) < 30,
  highest: (r, g, b) => r > 110 && g > 110 && g > 0.85 * r && b < 0.6 * g,
  /** Of the lines drawn over a map. */
  white: (r, g, b) => Math.min(r, g, b) > 215,
  /** Of a thin line, which blends with what is behind it. */
  pale: (r, g, b) => Math.min(r, g, b) > 130,
};

/** Where a hue lies on a canvas, leaving out `margin` pixels at the right, where a colour bar stands. */
export async function patchOf(canvas: Locator, hue: keyof typeof HUES, margin = 0) {
  const { width, encoded } = await canvas.evaluate((element: HTMLCanvasElement) => {
    const { data } = element.getContext('2d').getImageData(0, 0, element.width, element.height);
    let text = '';
    for (let at = 0; at < data.length; at += 8192) text += String.fromCharCode(...data.subarray(at, at + 8192));
    return { width: element.width, encoded: btoa(text) };
  });
  const pixels = Buffer.from(encoded, 'base64');
  const patch = { count: 0, x: 0, y: 0, left: Infinity, right: 0, top: Infinity, bottom: 0 };
  for (let at = 0; at < pixels.length; at += 4) {
    const [x, y] = [(at / 4) % width, Math.floor(at / 4 / width)];
    if (x >= width - margin || !HUES[hue](pixels[at], pixels[at + 1], pixels[at + 2])) continue;
    patch.count++;
    patch.x += (x - patch.x) / patch.count;
    patch.y += (y - patch.y) / patch.count;
    Object.assign(patch, {
      left: Math.min(patch.left, x),
      right: Math.max(patch.right, x),
      top: Math.min(patch.top, y),
      bottom: y,
    });
  }
  return patch;
}

/** The middle of the highest values, as shares of the background's extent: from the left, and from the bottom. */
export async function placeOfHighest(canvas: Locator, margin = 0) {
  const [{ left, right, top, bottom }, { x, y }] = [
    await patchOf(canvas, 'lowest', margin),
    await patchOf(canvas, 'highest', margin),
  ];
  return [(x - left) / (right - left), (bottom - y) / (bottom - top)];
}
