// What other budgets would form. Each bar is a button that chooses its budget.
import type { JSX } from "preact";
import { solveCommand } from "./job";
import type { OnBudget } from "./messages";
import type { Result } from "./solving";
import { useOutcome, WRITE_JSON } from "./solving";
import type { Theme } from "./themes";
import { counted, figure } from "./themes";
import { failureOf } from "./tool";

const BARS_ON_EACH_SIDE = 5;
const SECONDS = 3;

function rangeAround(budget: number): string {
  const step = Math.max(1, Math.round(budget / 10));
  const first = budget - step * Math.min(BARS_ON_EACH_SIDE, Math.floor(budget / step));
  return `${first}..${first + 2 * BARS_ON_EACH_SIDE * step}..${step}`;
}

/** The answer itself had longer, and a larger budget can form what it does. */
function withAnswer(point: OnBudget, answer: OnBudget): OnBudget {
  if (point.budget === answer.budget) return answer;
  return point.budget < answer.budget ? point : { ...point, formed: Math.max(point.formed, answer.formed) };
}

interface Props { result: Result; theme: Theme; count?: number; setBudget(budget: number): void }

export function Chart({ result, theme, count, setBudget }: Props): JSX.Element {
  const { job } = result;
  const outcome = useOutcome<{ curve: OnBudget[] }>(job, () => solveCommand(
    { ...job, hasBudget: false, fewestSides: false },
    [...WRITE_JSON, "--time-limit", `${SECONDS}`, "--budget", rangeAround(job.budget)]));
  const points = outcome?.json?.curve.map((point) => withAnswer(point, result.answer as OnBudget));
  const share = (point: OnBudget, weight: number): number => 100 * weight / (point.total || 1);
  return <div class="budgets">
    <h3>With other numbers of {theme.tile[1]}</h3>
    {!points && <p class="hint chart">{outcome ? failureOf(outcome) : "Drawing the chart…"}</p>}
    {points && <div class="chart" id="chart">
      {points.map((point) => <button key={point.budget} aria-pressed={point.budget === job.budget}
        title={`${counted(point.budget, theme.tile)}: ${figure(point.formed)} of ${figure(point.total)}`}
        onClick={() => setBudget(point.budget)}>
        <small>{Math.floor(share(point, point.formed))}%</small><span class="unseen"> with </span>
        <span class="bar">
          <span class="possible" style={{ height: `${share(point, point.upper_bound)}%` }} />
          <span class="formed" style={{ height: `${share(point, point.formed)}%` }} />
        </span>
        {point.budget.toLocaleString("en", { notation: "compact", maximumSignificantDigits: 3 })}
      </button>)}
    </div>}
    <p class="hint">Each bar is the share of the {theme.scenario[1]} that so many can {theme.verb}
      {count !== undefined && count !== (result.answer as OnBudget).total && ", by importance"}.
      A pale top is what is not ruled out. Pick a bar to use its number.</p>
  </div>;
}
