import type { PlantConfig, RouteConfig } from '../../app/config/plant-config.ts';
import type { RouteAnswer } from '../../app/gate/facts.ts';
import { hasCode, judgeBody, lackOfCode, quote, reasonIn } from '../../app/mes/answer.ts';
import type { RouteQuestion } from '../../app/plant/plant.ts';
import { describe } from '../../app/text/errors.ts';
import type { DataFolder } from '../data/folder.ts';
import { MesClient, type MesReply } from './mes-client.ts';
import { readSecret } from './secrets.ts';

/** These are about the station or the server. Any other 4xx may be how this MES says no, so none lets a panel through. */
const NO_ANSWER = [401, 407, 408, 429];

const IF_ALWAYS: Record<number, string> = {
  403: 'its token, in secrets/',
  404: 'plant.route.url',
  405: 'plant.route.url',
};

function answerIn({ status, text, body }: MesReply, config: RouteConfig): RouteAnswer {
  const whole = `HTTP ${status} ${quote(text)}`.trim();
  const reason = reasonIn(text, config) ?? whole;
  const said = status >= 200 && status < 300 ? judgeBody(body, config) : undefined;
  if (said === 'accepted') return { answer: said };
  if (said === 'refused') return { answer: said, detail: reason + lackOfCode(body, config) };
  if (status >= 400 && status < 500 && !NO_ANSWER.includes(status)) {
    const toCheck = !hasCode(body, config) && IF_ALWAYS[status];
    return { answer: 'refused', detail: toCheck ? `${reason} (If every panel gets this, check ${toCheck}.)` : reason };
  }
  const detail = `${whole}. Check ${status === 401 ? 'its token, in secrets/' : 'the MES, and plant.route.url'}.`;
  // Some say no with a 500.
  return { answer: 'unreachable', detail, mayRefuse: hasCode(body, config) };
}

/** The token for results is not shown to another server. */
function tokenFor(folder: DataFolder, { http }: PlantConfig, { url }: RouteConfig): string | undefined {
  const isSameServer = !http || new URL(http.url).origin === new URL(url).origin;
  return readSecret(folder, 'route-token') ?? (isSameServer ? readSecret(folder, 'http-token') : undefined);
}

/** Never rejects. Each question has its own connection: one that had gone stale between panels would stop the line. */
export async function askRoute(
  folder: DataFolder,
  plant: PlantConfig & { route: RouteConfig },
  question: RouteQuestion,
  signal: AbortSignal,
): Promise<RouteAnswer> {
  const { route } = plant;
  let client: MesClient | undefined;
  try {
    client = new MesClient(folder, 'route', route, tokenFor(folder, plant, route));
    return answerIn(await client.post({ usual: question, timeoutMs: route.timeoutMs, signal }), route);
  } catch (error) {
    return { answer: 'unreachable', detail: describe(error) };
  } finally {
    client?.close();
  }
}
