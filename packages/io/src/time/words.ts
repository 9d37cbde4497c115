/** A name without letter case, accents, or differences of spacing. */
export function folded(name: string): string {
  return name
    .normalize('NFKD')
    .replace(/\p{M}|[\u200b\ufeff]/gu, '')
    .replace(/[\s_]+/g, ' ')
    .trim()
    .toLowerCase();
}

/** English, German, French, Spanish, Italian, Portuguese and Dutch. */
const MONTHS = [
  'january januar janner janvier enero gennaio janeiro januari',
  'february februar fevrier febrero febbraio fevereiro februari',
  'march marz maerz mrz mars marzo marco maart mrt',
  'april avril abril aprile',
  'may mai mayo maggio maio mei',
  'june juni juin junio giugno junho',
  'july juli juillet julio luglio julho',
  'august aout agosto augustus',
  'september septembre septiembre settembre setembro',
  'october oktober octobre octubre ottobre outubro',
  'november novembre noviembre novembro',
  'december dezember decembre diciembre dicembre dezembro',
];

const MONTH_BY_NAME = new Map(
  MONTHS.flatMap((names, i) =>
    names
      .split(' ')
      .flatMap((name) => [name, name.slice(0, 3), name.slice(0, 4)].map((key) => [key, i + 1] as const)),
  ).filter(([key]) => key !== 'jui'),
);

/** 1 to 12 for a month's name or its abbreviation. */
export const monthNamed = (word: string): number | undefined =>
  MONTH_BY_NAME.get(word.toLowerCase()) ?? MONTH_BY_NAME.get(folded(word).replace(/\.$/, ''));

const ROLES = {
  year: /^(years?|yr|yyyy|yy|jahr|annee|ano|anno|jaar|rok|год|年)$/,
  quarter: /^(quarter|qtr|quartal|trimestre|kwartaal)$/,
  month: /^(month|mon|mo|mm|mn|mnth|monat|monate|mois|mes|mese|maand|месяц|月)$/,
  week: /^(week|wk|iso week|woche|kw|semaine|semana)$/,
  day: /^(day|dd|dy|da|tag|jour|dia|giorno|dag|день|日)$/,
  dayOfYear: /^(doy|day of year|dayofyear|yday|jday|julian day)$/,
  hour: /^(hour|hr|hh|stunde|heure|hora)$/,
  minute: /^(minute|min|mn|mm)$/,
  date: /(^|(?<!to)[ .-])(date|datum|fecha|datetime|timestamp|дата)($|[ .-])|^(ds|dt|yyyymm(dd)?|year ?month|time period|日付|日期)$/,
  time: /^(t|time|times|period|periode|periodo|zeit|zeitraum|temps|tiempo|epoch|decimal( year)?|year decimal|step)$/,
  counter: /^(|index|idx|obs|row|rownames|id|no|nr|#|unnamed: 0|\.\.\.1)$/,
};

export type Role = keyof typeof ROLES;

/** Whether a column's name gives it this role. Units in brackets are ignored. */
export function isNamed(role: Role, name: string): boolean {
  return name.length < 80 && ROLES[role].test(folded(name).replace(/(?<=.) ?[([].*[\])]$/, ''));
}

const TIME_ROLES: readonly Role[] = ['date', 'time', 'year', 'quarter', 'month', 'week', 'day'];

export const isTimeName = (name: string): boolean => TIME_ROLES.some((role) => isNamed(role, name));
