/** Does what the planner asks of its worker. */
import reportPage from 'embedded:report';
import { strFromU8 } from 'fflate';
import { backupWarnings } from '../../analysis/own-backups.js';
import { writeAnswer, WRITERS } from '../../formats/writers.js';
import { property } from '../../model/names.js';
import { optionsFor } from '../../model/option-table.js';
import { fromBase64 } from '../../report/payload.js';
import { type Answer, compare, levelsOf, resultsOf, withSites } from '../../solve/compare.js';
import { formatPlan, parsePlan, parsePrices, parseSites, type NetworkFile } from '../../formats/index.js';
import { formatPrices } from '../../formats/prices/write-prices.js';
import { tellingSites } from '../../model/result.js';
import { outcomesIn } from '../../model/site-roles.js';
import { diggingWarnings } from '../../planning/diggable.js';
import type { Plan } from '../../planning/plan.js';
import { describeCosts } from '../../planning/price-list.js';
import { rolesByNode } from '../../planning/roles.js';
import { makeBackdrop } from '../../report/backdrop.js';
import { backgroundFor } from '../../report/background.js';
import { makeDrawing } from '../../report/drawing.js';
import type { Question } from '../../report/planner-start.js';
import { provenanceOf } from '../../report/provenance.js';
import { renderReport } from '../../report/render.js';
import { makeReport } from '../../report/report.js';
import { solve } from '../../solve/solve.js';
import type { LevelProgress, Service } from './protocol.js';
import { marksFor, openSession, type Session } from './session.js';

interface Watch {
  readonly signal: AbortSignal;
  readonly onProgress: (progress: LevelProgress) => void;
}

function plannedFile({ file }: Session, { network, notices, warnings }: Plan, { prices }: Question): NetworkFile {
  return {
    ...file,
    network,
    costSource: describeCosts(file.costSource, prices),
    notices: [...file.notices, ...notices],
    warnings: [...file.warnings, ...warnings],
  };
}

function doubtsAbout({ file, options }: Session, { network }: Pick<Plan, 'network'>, answer: Answer): string[] {
  return [...backupWarnings(file.network, resultsOf(answer), options), ...diggingWarnings(network, resultsOf(answer))];
}

async function answerTo(question: Question, plan: Plan, { signal, onProgress }: Watch): Promise<Answer> {
  const { problem, roles, ...rest } = question;
  const options = {
    ...optionsFor(['requirement', 'search'], rest),
    ...rolesByNode(plan.sites, roles),
    terminals: plan.terminals,
    signal,
  };
  const answer = await (problem === 'compare'
    ? compare(plan.network, {
        ...options,
        onProgress: (progress, level) => onProgress({ ...progress, problem: level }),
      })
    : solve(plan.network, { ...options, problem, onProgress: (progress) => onProgress({ ...progress, problem }) }));
  return withSites(answer, tellingSites(plan.sites));
}

/** `watch` gives the signal and the listener of the call that is under way. */
export function createService(watch: () => Watch): Service {
  const sessions = new Map<number, Session>();
  const sessionOf = (network: number): Session => {
    const session = sessions.get(network);
    if (!session) throw new Error(`network ${network} is not open`);
    return session;
  };
  return {
    async open(network, source, keep) {
      const session = await openSession(source);
      const backdrop = makeBackdrop(session.file.network, session.atlas, session.file.scenery);
      for (const other of sessions.keys()) if (!keep.includes(other)) sessions.delete(other);
      sessions.set(network, session);
      const { terminals: sites, prizes } = session.file;
      return {
        backdrop,
        asked: { sites, roles: sites.map((id) => ({ prize: property(prizes, id) as number | undefined })) },
      };
    },
    readSites(network, name, content, columns) {
      const { file, options } = sessionOf(network);
      return parseSites(content, file.network, { ...options, ...columns, name });
    },
    readPrices: parsePrices,
    writePrices: formatPrices,
    readPlan: parsePlan,
    writePlan: formatPlan,
    invert: (network, point) => sessionOf(network).atlas.invert(point),
    async plan(network, question) {
      const session = sessionOf(network);
      const plan = await session.planFor(question);
      const outcomeOf = outcomesIn(rolesByNode(plan.sites, question.roles));
      const trace = session.atlas.tracer(plan.network);
      return {
        ...provenanceOf(session.name, plannedFile(session, plan, question)),
        sites: plan.sites.map(({ name, node }) => ({
          ...outcomeOf(node),
          skipped: undefined,
          id: node,
          name,
          at: trace.node(node),
        })),
        marks: marksFor(session, question),
        background: await backgroundFor(session.file.network, question, session.atlas),
        classes: session.classes,
        outputs: Object.entries(WRITERS).flatMap(([extension, { title, comparison }]) =>
          title ? { extension, title, fits: question.problem !== 'compare' || comparison !== undefined } : [],
        ),
      };
    },
    async solve(network, question) {
      const session = sessionOf(network);
      const { planFor, atlas } = session;
      const plan = await planFor(question);
      const answer = await answerTo(question, plan, watch());
      return {
        answer,
        drawings: levelsOf(answer).map((level) => makeDrawing(plan.network, atlas, level)),
        warnings: doubtsAbout(session, plan, answer),
      };
    },
    async write(network, question, answer, extension) {
      const session = sessionOf(network);
      const file = plannedFile(session, await session.planFor(question), question);
      const background = await backgroundFor(session.file.network, question, session.atlas);
      const { title } = question;
      const render = (form: string): Promise<string> => {
        const doubts = doubtsAbout(session, file, answer);
        const report = makeReport(
          session.name,
          { ...file, warnings: [...file.warnings, ...doubts] },
          levelsOf(answer),
          session.atlas,
        );
        const page = (): string => strFromU8(fromBase64(reportPage));
        return Promise.resolve(renderReport(form, { ...report, background, title }, page));
      };
      return writeAnswer(extension, answer, {
        network: file.network,
        caption: { ...provenanceOf(session.name, file), title },
        render,
      });
    },
  };
}
