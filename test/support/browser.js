/** Finds Chromium and opens pages in it. */
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** The first has no windows to draw, and so runs the tests sooner. */
const NAMES = ['chromium-headless-shell', 'chromium', 'chromium-browser', 'google-chrome'];
const executablePath = (process.env.PATH ?? '')
  .split(delimiter)
  .flatMap((folder) => NAMES.map((name) => join(folder, name)))
  .find((path) => existsSync(path));
const ADVICE = 'no Chromium on PATH; install it to run the browser tests, on Debian with apt-get install chromium';

/** The reason to skip the browser tests, or false. In CI they are not skipped, and so fail without a browser. */
export const skip = !executablePath && !process.env.CI && !process.env.SURVNET_REQUIRE_BROWSER && ADVICE;

/** Chromium draws its address bar with pages of its own in every window, which costs as much as the planner does. */
const COSTLY_FEATURES = ['WebUIOmniboxPopup', 'WebUIOmniboxAimPopup', 'SpareRendererForSitePerProcess'];
/** Our list replaces Playwright's, so it repeats those of its entries that keep the browser offline and steady. */
const RESTLESS_FEATURES = [
  'AimEnabled',
  'AvoidUnnecessaryBeforeUnloadCheckSync',
  'DestroyProfileOnBrowserClose',
  'HttpsFirstBalancedModeAutoEnable',
  'HttpsUpgrades',
  'LensOverlay',
  'MediaRouter',
  'NetworkTimeServiceQuerying',
  'OptimizationHints',
  'PaintHolding',
  'PreconnectToSearch',
];

export async function launch() {
  if (!executablePath) throw new Error(ADVICE);
  const { chromium } = await import('playwright-core');
  const features = `--disable-features=${[...COSTLY_FEATURES, ...RESTLESS_FEATURES]}`;
  return chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic', features] });
}

/** `mishaps` gathers errors, dialogs, and requests for anything but the page. */
export async function openPage(browser, url, options = {}) {
  const page = await browser.newPage({ viewport: { width: 1400, height: 900 }, ...options });
  const mishaps = [];
  page.on('pageerror', (error) => mishaps.push(error.message));
  page.on('console', (message) => message.type() === 'error' && mishaps.push(message.text()));
  page.on('dialog', (dialog) => mishaps.push(`dialog: ${dialog.message()}`) && dialog.dismiss());
  page.on(
    'request',
    (request) => request.url() === url || request.url().startsWith('blob:') || mishaps.push(request.url()),
  );
  await page.goto(url);
  return { page, mishaps };
}

export const PLANNER_URL = new URL('../../dist/web/planner.html', import.meta.url).href;

export const button = (page, name) => page.getByRole('button', { name, exact: true });

/** Resolves once the planner has done all that it was asked. */
export async function settled(page) {
  // Playwright's own waiting looks only twice a second after a while, which would blur the benchmark.
  await page.evaluate(async () => {
    while (!globalThis.document.querySelector('main[aria-busy="false"]'))
      await new Promise((resume) => setTimeout(resume, 10));
  });
}

export async function press(page, name) {
  await button(page, name).click();
  await settled(page);
}

/** `file` is a path, or `{ name, mimeType, buffer }`. */
export async function upload(page, name, file) {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button(page, name).click()]);
  await chooser.setFiles(file);
  await settled(page);
}
