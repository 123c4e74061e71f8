// Compiles the WebAssembly kernel into a TypeScript module of bytes, which loads anywhere without a fetch or a file.
import { existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';

const SOURCE = 'src/algebraic/field/sweep.wat';
const TARGET = 'src/algebraic/field/sweep-binary.ts';

if (!existsSync(TARGET) || statSync(TARGET).mtimeMs <= statSync(SOURCE).mtimeMs) {
  const { default: loadWabt } = await import('wabt');
  const module = (await loadWabt()).parseWat(SOURCE, readFileSync(SOURCE, 'utf8'), { simd: true });
  module.validate();
  const bytes = module.toBinary({}).buffer.join(', ');
  writeFileSync(
    TARGET,
    `// Built from sweep.wat by scripts/build-kernel.js.\nexport const SWEEP_BINARY = new Uint8Array([${bytes}]);\n`,
  );
}
