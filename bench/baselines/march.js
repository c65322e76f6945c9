/** The space march, in place and in cache-sized tiles. */
export function marchInSpace(data, { storage, resistance }, out) {
  const steps = storage.length;
  const tile = Math.max(1536, 16 * steps);
  const temperature = new Float64Array(tile + 2 * steps);
  const flow = new Float64Array(tile + 2 * steps);
  for (let start = 0; start < out.flow.length; start += tile) {
    const kept = Math.min(tile, out.flow.length - start);
    const count = kept + 2 * steps;
    temperature.set(data.temperature.subarray(start, start + count));
    flow.set(data.flow.subarray(start, start + count));
    for (let j = 0; j < steps; j++) {
      marchStep(temperature, flow, count - 2 * j - 2, storage[j], resistance[j]);
    }
    out.temperature.set(temperature.subarray(0, kept), start);
    out.flow.set(flow.subarray(0, kept), start);
  }
  return out;
}

function marchStep(temperature, flow, count, storage, resistance) {
  let previous = temperature[0];
  let here = temperature[1];
  let i = 0;
  for (; i + 2 <= count; i += 2) {
    const next = temperature[i + 2];
    const afterNext = temperature[i + 3];
    const first = flow[i + 1] + storage * (next - previous);
    const second = flow[i + 2] + storage * (afterNext - here);
    flow[i] = first;
    flow[i + 1] = second;
    temperature[i] = here + resistance * first;
    temperature[i + 1] = next + resistance * second;
    previous = next;
    here = afterNext;
  }
  if (i < count) {
    flow[i] = flow[i + 1] + storage * (temperature[i + 2] - previous);
    temperature[i] = here + resistance * flow[i];
  }
}

/** The march with any three-point rule in time, in place. */
export function marchStencil(data, { storage, resistance, curvature, leak, diffusion }) {
  const temperature = data.temperature.slice();
  const flow = data.flow.slice();
  let count = flow.length;
  for (let j = 0; j < storage.length; j++) {
    count -= 2;
    const [c, r, bend, loss, spread] = [
      storage[j],
      resistance[j],
      curvature[j],
      leak[j],
      diffusion[j],
    ];
    for (let i = 0; i < count; i++) {
      const previous = temperature[i];
      const here = temperature[i + 1];
      const next = temperature[i + 2];
      const old = flow[i + 1];
      let value = old + c * (next - previous);
      value += bend * (next - here - (here - previous));
      value += loss * here;
      value += spread * (flow[i + 2] - old - (old - flow[i]));
      flow[i] = value;
      temperature[i] = here + r * value;
    }
  }
  return { temperature: temperature.slice(0, count), flow: flow.slice(0, count) };
}
