// Requests to the server, and the one place where their failures are shown.
import { byId, h, setText } from './dom.js';

export const UNREACHABLE = 'The server cannot be reached.';

export const warn = text => setText(byId('alert'), text);

/** Takes a warning down, unless another has replaced it. */
export const unwarn = text => byId('alert').textContent === text && warn('');

/** A GET, or with a body a POST. A refusal is thrown with its reason and status. */
export async function request(path, { body, token, signal, method = body ? 'POST' : 'GET' } = {}) {
  const headers = { 'Content-Type': 'application/json', ...(token && { Authorization: `Bearer ${token}` }) };
  const response = await fetch(`/api/${path}`, { method, headers, signal, body: body && JSON.stringify(body) })
    .catch(error => { throw error.name === 'AbortError' ? error : new Error(UNREACHABLE); });
  if (response.ok) return response;
  const { error } = await response.json().catch(() => ({ error: `The server answered ${response.status}.` }));
  throw Object.assign(new Error(error), { status: response.status });
}

export const ask = async (path, options) => (await request(path, options)).json();

/** Makes an event handler of an action, and shows why it failed. */
export const guarded = action => async event => {
  event?.preventDefault();
  warn('');
  try {
    await action(event);
  } catch (error) {
    if (error.name !== 'AbortError') warn(error.message);
  }
};

export async function download(path, options) {
  const response = await request(path, options);
  const [, name] = response.headers.get('Content-Disposition').match(/filename="(.*)"/);
  const href = URL.createObjectURL(await response.blob());
  h('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Yields each line of a streamed answer, parsed. */
export async function* lines(response) {
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let rest = '';
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    const all = (rest + part.value).split('\n');
    rest = all.pop();
    for (const line of all) yield JSON.parse(line);
  }
}

export const sleep = ms => new Promise(resolve => { setTimeout(resolve, ms); });
