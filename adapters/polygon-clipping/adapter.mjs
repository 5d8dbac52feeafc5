// Lets `exactfit campaign` test the four Booleans of polygon-clipping.
import { createInterface } from "node:readline";
import clipping from "polygon-clipping";

/** @type {(polygons: string[][][][]) => number[][][][]} */
const numbers = (polygons) => polygons.map((rings) => rings.map((ring) => ring.map((point) => point.map(Number))));

/** @type {(request: any) => object} */
function answer({ op, coordinates, dimension, a, b }) {
  if (!["union", "intersection", "difference", "xor"].includes(op) || coordinates === "rational" || dimension) {
    return { unsupported: true };
  }
  try {
    return { polygons: clipping[op](numbers(a), numbers(b)) };
  } catch (error) {
    return { error: String(error) };
  }
}

for await (const line of createInterface({ input: process.stdin })) {
  const request = JSON.parse(line);
  console.log(JSON.stringify({ id: request.id, ...answer(request) }));
}
