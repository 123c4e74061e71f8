/** The root of the bundle: what each of our processes runs. */
export const ENTRIES = {
  command: () => import('../main.js'),
  worker: () => import('../batch/worker.js'),
};
