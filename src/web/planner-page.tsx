/** The page of `survnet ui`. */
import type { PlannerStart } from '../report/planner-start.js';
import { mount } from './mount.js';
import { Planner } from './planner/planner.js';

mount<PlannerStart>((start) => <Planner start={start} />);
