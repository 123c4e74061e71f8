// Makes a fresh clone ready to run: installs the dependencies if any is missing, then builds.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

const { dependencies, devDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
const installed = Object.keys({ ...dependencies, ...devDependencies }).every((name) =>
  existsSync(`node_modules/${name}`),
);

try {
  if (!installed) execSync('npm ci --include=dev --ignore-scripts', { stdio: 'inherit' });
  execSync('npm run --silent build', { stdio: 'inherit' });
} catch (error) {
  process.exitCode = error.status ?? 1;
}
