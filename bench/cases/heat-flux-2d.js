import { withGridSystem } from '../../build/lib/wasm/grid-system.js';
import { factorNinePoint, solveBlock } from '../baselines/grid-system.js';

const [LINES, ROWS, VECTORS] = [41, 16, 256];

export default [
  {
    name: `a plate's sensitivities: ${LINES} x ${ROWS} nodes, ${VECTORS} right-hand sides`,
    target: 2,
    prepare(random) {
      const nodes = LINES * ROWS;
      const matrix = random.array(9 * nodes).map((entry, k) => {
        const node = Math.floor(k / 9);
        const line = Math.floor(node / ROWS) + Math.floor((k % 9) / 3) - 1;
        const row = (node % ROWS) + (k % 3) - 1;
        const isInside = line >= 0 && line < LINES && row >= 0 && row < ROWS;
        return isInside ? entry + (k % 9 === 4 ? 10 : 0) : 0;
      });
      const rhs = random.array(nodes * VECTORS);
      const work = new Float64Array(rhs.length);
      return {
        ours: () =>
          withGridSystem(ROWS, new Uint8Array(nodes), (system) => {
            const block = system.block(VECTORS);
            system.view(block).set(rhs);
            system.factor(matrix);
            system.solve(block);
            return system.view(block).slice(0, VECTORS);
          }),
        baseline() {
          work.set(rhs);
          return solveBlock(factorNinePoint(matrix, ROWS), work, VECTORS).slice(0, VECTORS);
        },
      };
    },
  },
];
