import { mailText } from '../read/index.ts';
import { unique } from '../workspace/index.ts';

const BEFORE_MAIL = /(?=^From \S+ .*\d{4}$)/m;

const headOf = (mail: string): string => mail.split('\n\n', 1)[0];

/** 2 for "[PATCH 2/5]". */
const numberOf = (mail: string): number => Number(/^Subject:[^\]]{0,200}?(\d+)\/\d+\]/m.exec(mail)?.[1] ?? 0);

/** The mails of a series in its own order, without the replies. */
export function mailsIn(mailbox: string, file: string): Promise<string[]> {
  const mails = mailbox.split(BEFORE_MAIL).filter((mail) => !/^Subject: Re:/im.test(headOf(mail)));
  const isOneSeries = unique(mails.map(numberOf)).length === mails.length;
  if (isOneSeries) mails.sort((a, b) => numberOf(a) - numberOf(b));
  return Promise.all(mails.map((mail) => mailText(mail, file)));
}
