// The browser's half of `web/wire.py`.

export function encode(header, arrays) {
  const present = Object.entries(arrays).filter(([, array]) => array);
  const sizes = Object.fromEntries(present.map(([name, array]) => [name, array.length]));
  const text = new TextEncoder().encode(JSON.stringify({ ...header, arrays: sizes }));
  let offset = Math.ceil((4 + text.length) / 8) * 8;
  const body = new Uint8Array(present.reduce((size, [, a]) => size + a.byteLength, offset));
  new DataView(body.buffer).setUint32(0, offset - 4, true);
  body.fill(32, 4, offset).set(text, 4);
  for (const [, array] of present) {
    new Float64Array(body.buffer, offset, array.length).set(array);
    offset += array.byteLength;
  }
  return body;
}

export function decode(buffer) {
  let offset = 4 + new DataView(buffer).getUint32(0, true);
  const { arrays, ...message } = JSON.parse(new TextDecoder().decode(buffer.slice(4, offset)));
  for (const [name, length] of Object.entries(arrays)) {
    message[name] = new Float64Array(buffer, offset, length);
    offset += 8 * length;
  }
  return message;
}
