// One request and its response, with a timeout on every wait. Only GET is used, since signed URLs often refuse HEAD.
import type { HullError } from '@hullwright/core/base/errors';
import { changed } from '../../base/failures.ts';
import type { Address } from './address.ts';
import { onAbort } from './on-abort.ts';
import { ended, type Patience, retryAfterMs, Setback, unfetchable } from './retry.ts';
import type { Answer, Transport } from './transport.ts';
import { conditionOf, type Validator } from './validator.ts';

/** A file on a server, for as long as one source has it open. */
export interface Remote extends Address {
  transport: Transport;
  patience: Patience;
  /** Ends all its requests and waits. */
  signal: AbortSignal;
  /** Where its redirects last led. Later requests go straight there. */
  target?: URL;
}

export interface Exchange extends Answer {
  /** Drops what is left of the body. Every exchange must be ended. */
  end(): void;
}

/** A stall is slow to show, and a refused connection or a browser's bare failure most often lasts. They get fewer. */
const FEW_RETRIES = 2;

const TRANSIENT_CODES = new Set<unknown>(['ECONNRESET', 'ECONNABORTED', 'EPIPE', 'ETIMEDOUT', 'EAI_AGAIN']);

/** The ways in which https fails on Node, by OpenSSL's codes. The first that matches counts. */
const LASTING_FAILURES = [
  {
    codes: /CERT_ALTNAME_INVALID/,
    found: "the server's certificate is for another host",
    advice: 'Check the host in the URL',
  },
  {
    codes: /^CERT_(HAS_EXPIRED|NOT_YET_VALID)$/,
    found: "the server's certificate is not valid today",
    advice: "Check this machine's clock, or have the certificate renewed",
  },
  {
    codes: /SELF_SIGNED|^UNABLE_TO_(GET_ISSUER|VERIFY_LEAF)|^CERT_UNTRUSTED$/,
    found: "the server's certificate is not trusted",
    advice: 'If you trust its issuer, set NODE_EXTRA_CA_CERTS to a PEM file with the certificate of that issuer',
  },
  {
    codes: /^EPROTO$|^ERR_SSL_/,
    found: 'no secure connection could be made',
    advice: 'Check that the server speaks https on this port',
  },
];
const OTHER_FAILURE = { found: 'the request failed', advice: 'Check the URL and the network' };

const statuses = new WeakMap<object, number>();

/** The status with which a server refused a request, if that is what `error` reports. */
export function statusOf(error: unknown): number | undefined {
  return statuses.get(error as object);
}

/** Gives a response of 200, 206 or 416 that has `validator`. Other outcomes throw a `Setback` or a HullError. */
export async function request(remote: Remote, range?: [number, number], validator?: Validator): Promise<Exchange> {
  const exchange = await send(remote, headersFor(remote, range, validator));
  const { status, headers } = exchange;
  const isSame = !validator || headers.get(validator.field) === validator.value;
  const hasContent = status === 200 || status === 203 || status === 206;
  if ((hasContent && isSame) || (status === 416 && range && !validator)) return exchange;
  exchange.end();
  if (validator && (hasContent || status === 412 || status === 416)) {
    throw changed(remote.name, 'the server has another version of it');
  }
  const found = `the server answered ${status}`;
  if (status === 408 || status === 429 || (status >= 500 && status !== 501)) {
    throw new Setback(found, { waitMs: retryAfterMs(headers) });
  }
  if (remote.target && validator) {
    // A redirect often leads to a signed address that soon expires.
    remote.target = undefined;
    throw new Setback(found);
  }
  throw refusal(remote.name, status);
}

export function refusal(name: string, status: number): HullError {
  const isDenied = status === 401 || status === 403;
  const advice = isDenied ? 'Check the URL, and that its password or signature is still good' : 'Check the URL';
  const error = unfetchable(name, `the server answered ${status}`, advice);
  statuses.set(error, status);
  return error;
}

function headersFor(remote: Remote, range?: [number, number], validator?: Validator): Record<string, string> {
  const { url, target = url, authorization } = remote;
  const page = globalThis.location?.origin;
  const headers: Record<string, string> = {};
  // A range with both ends needs no CORS preflight, and makes `fetch` ask for no compression.
  if (range) headers.range = `bytes=${range[0]}-${range[1] - 1}`;
  if (authorization && target.origin === url.origin) headers.authorization = authorization;
  // A condition would need a preflight, which many servers refuse. Each response is checked in any case.
  return validator && (!page || page === target.origin) ? { ...headers, ...conditionOf(validator) } : headers;
}

async function send(remote: Remote, headers: Record<string, string>): Promise<Exchange> {
  const { signal, patience } = remote;
  if (signal.aborted) throw ended();
  const controller = new AbortController();
  const forget = onAbort(signal, () => controller.abort());
  const end = (): void => {
    forget();
    controller.abort();
  };

  async function inTime<T>(work: Promise<T>, isUnderWay: boolean): Promise<T> {
    const timer = setTimeout(end, patience.stallMs);
    try {
      const result = await work;
      // A body that was cut short from here may look like one that has ended.
      controller.signal.throwIfAborted();
      return result;
    } catch (error) {
      const hasStalled = controller.signal.aborted;
      end();
      if (signal.aborted) throw ended();
      if (!hasStalled) throw networkFailure(error, isUnderWay);
      throw new Setback(`the server sent nothing for ${patience.stallMs / 1000} s`, { retries: FEW_RETRIES });
    } finally {
      clearTimeout(timer);
    }
  }

  const answer = await inTime(remote.transport(remote.target ?? remote.url, headers, controller.signal), false);
  if (answer.target && answer.status < 300) remote.target = answer.target;
  return { ...answer, next: () => inTime(answer.next(), true), end };
}

/** Of the platform's error it keeps only the code, since a message may quote the whole URL. */
function networkFailure(error: unknown, isUnderWay: boolean): Setback {
  const { code } = error as { code?: unknown };
  const suffix = typeof code === 'string' ? `: ${code}` : '';
  if (isUnderWay || TRANSIENT_CODES.has(code)) return new Setback(`the response broke off${suffix}`);
  if (code === 'ECONNREFUSED') return new Setback(`the request failed${suffix}`, { retries: FEW_RETRIES });
  if (typeof code === 'string') {
    const { found, advice } = LASTING_FAILURES.find(({ codes }) => codes.test(code)) ?? OTHER_FAILURE;
    return new Setback(found + suffix, { retries: 0, advice });
  }
  const advice = "Check the URL and the network, and in a browser that the server allows this page's origin (CORS)";
  return new Setback('the request failed', { retries: FEW_RETRIES, advice });
}
