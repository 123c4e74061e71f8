/** A report in the form that a writer asks for. */
import { formatSvg } from './picture/svg.js';
import { formatReport, type Report } from './report.js';

/** `page` gives the report's page as it was built. */
export function renderReport(form: string, report: Report, page: () => string): string {
  return form === 'picture' ? formatSvg(report) : formatReport(page(), report);
}
