import { expect, test } from '@jest/globals';
import { readFileSync } from 'node:fs';
import { inputPath, testWithInput } from '../../../test/support/index.js';
import { read } from './support.js';

// The figures are those that pandas gives when told each file's layout.
for (const [file, column, n, missing, first, last, mean] of [
  ['co2_mm_mlo.txt', '4', 719, 7, [315.71, '1958-03'], [407.98, '2018-01'], 353.3079213483],
  ['co2_mm_mlo.txt', 'average', 719, 7, [315.71, '1958-03'], [407.98, '2018-01'], 353.3079213483],
  ['GLB.Ts+dSST.csv', undefined, 1716, 6, [-0.18, '1880-01'], [0.91, '2022-06'], 0.057502924],
  ['GLB.Ts+dSST.csv', 'J-D', 143, 1, [-0.16, 1880], [0.84, 2021], 0.0545774648],
  ['DGS10.csv', 'DGS10', 15224, 651, [4.06, '1962-01-02'], [0.69, '2020-05-08'], 6.0867707404],
  ['SN_m_tot_V2.0.csv', '4', 3242, 0, [96.7, '1749-01'], [0.8, '2019-02'], 82.3135101789],
  [
    'BBEX3.D.USD.EUR.BB.AC.000.csv',
    'BBEX3.D.USD.EUR.BB.AC.000',
    8505,
    2541,
    [1.1789, '1999-01-04'],
    [1.0878, '2022-04-14'],
    1.1979276492,
  ],
  [
    'HadCRUT.5.0.1.0.analysis.summary_series.global.monthly.csv',
    'Anomaly (deg C)',
    2082,
    0,
    [-0.67456436, '1850-01'],
    [1.0509841, '2023-06'],
    -0.076043612,
  ],
]) {
  const input = `data/wild/${file}`;
  testWithInput(input, `${file}, ${column ?? 'with no flag'}`, async () => {
    const { values, timeOf } = await read(readFileSync(inputPath(input)), { columns: column && [column] });
    const present = values.filter((value) => value !== null);
    const ends = [values.findIndex(Number.isFinite), values.findLastIndex(Number.isFinite)];
    expect([values.length, values.length - present.length]).toEqual([n, missing]);
    expect(ends.map((row) => [values[row], timeOf(row)])).toEqual([first, last]);
    expect(present.reduce((sum, value) => sum + value) / present.length).toBeCloseTo(mean, 9);
  });
}

const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');
const count = (length, from = 1) => Array.from({ length }, (_, i) => from + i);
const fixed = (cells, width = 7) => cells.map((cell) => String(cell).padStart(width)).join('');

// Made-up numbers in each publisher's layout.
test.each([
  [
    'NOAA monthly CSV',
    '# Made-up values\n# "quoted, and never closed\nyear,month,decimal date,average,ndays\n1990,11,1990.8750,352.1,-1\n1990,12,1990.9583,-99.99,-1\n1991,1,1991.0417,354.7,28\n',
    {},
    { names: ['average', 'ndays'], values: [352.1, null, 354.7], start: '1990-11', frequency: 'monthly' },
  ],
  [
    'NOAA daily text',
    '# daily means\n 1990  12  30  1990.9959  352.1\n 1990  12  31  1990.9986  352.4\n 1991   1   2  1991.0041  352.2\n',
    {},
    { values: [352.1, 352.4, null, 352.2], start: '1990-12-30' },
  ],
  [
    'NOAA climate index',
    ` 1950 1951\n 1950${fixed(count(12))}\n 1951${fixed([...count(10, 13), -99.99, -99.99])}\n  -99.99\n An index\n from 1950 on\n`,
    {},
    { values: [...count(22), null, null], start: '1950-01' },
  ],
  [
    'NOAA Climate at a Glance',
    'Contiguous U.S., Average Temperature\nUnits: Degrees Fahrenheit\nBase Period: 1901-2000\nMissing: -99\nDate,Value,Anomaly\n189511,40.1,-1.5\n189512,-99,-99\n189601,31.4,1.3\n',
    {},
    { names: ['Value', 'Anomaly'], values: [40.1, null, 31.4], start: '1895-11' },
  ],
  [
    'NOAA station summaries',
    '"STATION","NAME","DATE","TMAX"\n"US1","A PARK, NY US","2020-01-01","41"\n"US1","A PARK, NY US","2020-01-02",\n"US1","A PARK, NY US","2020-01-03","49"\n',
    {},
    { names: ['TMAX'], values: [41, null, 49] },
  ],
  [
    'NOAA buoy',
    '#YY  MM DD hh mm WDIR WSPD\n#yr  mo dy hr mn degT m/s\n2020 01 01 00 50 200  5.1\n2020 01 01 01 50 210 99.0\n2020 01 01 02 50 205 99.0\n2020 01 01 03 50 190  6.3\n',
    { columns: ['WSPD'] },
    { values: [5.1, null, null, 6.3], start: '2020-01-01T00:50:00Z', frequency: 'hourly' },
  ],
  [
    'NASA GISS text',
    `   Index in 0.01 degrees   base period: 1951-1980\n\n${[1880, 1881].map((year, k) => `Year${fixed(MONTHS)}    J-D  Year\n${year}${fixed(count(12, 12 * k + 1))}   ****  ${year}\n`).join('\n')}\nDivide by 100 to get degrees.\nExample -- Table Value : 40\n`,
    {},
    { values: count(24), start: '1880-01' },
  ],
  [
    'Met Office station',
    'Somewhere\nLocation: 450900E 207200N, Lat 51.761 Lon -1.262, 63 metres amsl\nEstimated data is marked with a * after the value.\n   yyyy  mm   tmax    rain     sun\n              degC      mm   hours\n   2022  11   12.4    62.8     ---\n   2022  12    6.2*   29.3    50.1#\n   2023   1    ---    25.9    61.0#  Provisional\n   2023   2   10.3     5.0    90.2#  Provisional\n',
    {},
    { names: ['tmax', 'rain', 'sun'], values: [12.4, 6.2, null, 10.3], start: '2022-11' },
  ],
  [
    'Met Office areal series',
    `Areal values\nLast updated 01-Apr-2024 10:05\nyear${fixed([...MONTHS, 'win', 'ann'])}\n2022${fixed([...count(12), '---', 7])}\n2023${fixed([...count(12, 13), 5, 8])}\n2024${fixed([25, 26, ...Array(10).fill(''), 6])}\n`,
    {},
    { values: [...count(26), ...Array(10).fill(null)], start: '2022-01' },
  ],
  [
    'FRED quarterly',
    'observation_date,GDP\n1947-01-01,243.164\n1947-04-01,245.968\n1947-07-01,249.585\n',
    {},
    { values: [243.164, 245.968, 249.585], frequency: 'quarterly', warned: [] },
  ],
  [
    'FRED text',
    'Title:               A Rate\nDate Range:          1948-01-01 to 1948-03-01\nLast Updated:        2020-05-08 7:44 AM CDT\n\nDATE        VALUE\n1948-01-01    3.4\n1948-02-01      .\n1948-03-01    4.0\n',
    {},
    { names: ['VALUE'], values: [3.4, null, 4] },
  ],
  [
    'FRED JSON',
    JSON.stringify({
      count: 3,
      observations: ['1.5', '.', '2'].map((value, i) => ({
        realtime_start: '2024-01-01',
        date: `2020-0${i + 1}-01`,
        value,
      })),
    }),
    {},
    { names: ['value'], values: [1.5, null, 2], frequency: 'monthly' },
  ],
  [
    'ECB reference rates',
    'Date,USD,CYP,\n2024-01-08,1.0946,N/A,\n2024-01-05,1.0921,N/A,\n2024-01-04,1.0953,N/A,\n2024-01-03,1.0919,N/A,\n',
    { columns: ['usd'] },
    { values: [1.0919, 1.0953, 1.0921, 1.0946], frequency: 'business-daily', warned: ['ROWS_REVERSED'] },
  ],
  [
    'ECB data portal',
    '"DATE","TIME PERIOD","A rate (X.M.1)"\n"2020-01-31","2020Jan","1.4"\n"2020-02-29","2020Feb","1.2"\n"2020-03-31","2020Mar","0.7"\n',
    {},
    { names: ['A rate (X.M.1)'], values: [1.4, 1.2, 0.7], frequency: 'monthly' },
  ],
  [
    'SDMX',
    'DATAFLOW,LAST UPDATE,geo,TIME_PERIOD,OBS_VALUE,DECIMALS\nX(1.0),21/03/24 11:00:00,DE,2020-Q4,1.5,1\nX(1.0),21/03/24 11:00:00,DE,2021-Q1,2.5,1\nX(1.0),21/03/24 11:00:00,FR,2020-Q4,3,1\n',
    { where: ['geo=DE'] },
    { names: ['OBS_VALUE'], values: [1.5, 2.5], start: '2020-10', frequency: 'quarterly' },
  ],
  [
    'Eurostat TSV',
    'unit,geo\\time\t2021M02 \t2021M01 \t2020M12 \nPC,AT\t: \t: c\t5.1 \nPC,BE\t6.3 p\t6.2 \t6.0 e\n',
    { columns: ['PC,BE'] },
    { values: [6, 6.2, 6.3], start: '2020-12' },
  ],
  [
    'World Bank',
    '\ufeff"Data Source","Indicators",\n\n"Last Updated Date","2024-03-28",\n\n"Country Name","Country Code","Indicator Name","1960","1961","1962",\n"Aruba","ABW","GDP","","","",\n"Korea, Rep.","KOR","GDP","","2.4","2.8",\n"Chad","TCD","GDP","1","2","3",\n',
    { columns: ['KOR'] },
    { names: ['Korea, Rep.'], values: [null, 2.4, 2.8], start: 1960 },
  ],
  [
    'World Bank DataBank',
    'Country Name,Series Name,1990 [YR1990],1991 [YR1991],1992 [YR1992]\nChad,GDP,..,2,3\n,,,,\nData from database: Indicators,,,,\nLast Updated: 03/28/2024,,,,\n',
    {},
    { names: ['Chad'], values: [null, 2, 3], start: 1990 },
  ],
  [
    'World Bank JSON',
    JSON.stringify([
      { page: 1 },
      [null, 5, 4].map((value, i) => ({ country: { id: 'TD' }, date: `${2022 - i}`, value })),
    ]),
    { columns: ['value'] },
    { values: [4, 5, null], start: 2020 },
  ],
  [
    'Yahoo Finance',
    'Date,Open,Adj Close,Volume\n2020-01-16,1,2.5,100\n2020-01-17,null,null,null\n2020-01-21,1,2.7,100\n2020-01-22,1,2.9,100\n',
    { columns: ['adj close'] },
    { values: [2.5, null, null, 2.7, 2.9], frequency: 'business-daily' },
  ],
  [
    'Yahoo Finance, copied from the page',
    'Date\tClose\tVolume\nJan 7, 2020\t3,237.18\t3,420,380\nJan 6, 2020\t3,246.28\t3,674,070\nJan 3, 2020\t3,234.85\t3,461,290\nJan 2, 2020\t3,257.85\t3,458,250\n',
    {},
    { values: [3257.85, 3234.85, 3246.28, 3237.18], start: '2020-01-02' },
  ],
  [
    'yfinance with three header rows',
    'Price,Close,High\nTicker,ABC,ABC\nDate,,\n2020-01-02,7.5,8\n2020-01-03,7.25,9\n',
    {},
    { names: ['Close', 'High'], values: [7.5, 7.25] },
  ],
  [
    'yfinance across a change of clocks',
    'Date,Close\n2020-03-05 00:00:00-05:00,1\n2020-03-06 00:00:00-05:00,2\n2020-03-09 00:00:00-04:00,3\n2020-03-10 00:00:00-04:00,4\n',
    {},
    { values: [1, 2, 3, 4], start: '2020-03-05', frequency: 'business-daily' },
  ],
  [
    'Nasdaq',
    'Date,Close/Last\n01/14/2020,$78.17\n01/13/2020,$79.24\n01/10/2020,$77.58\n01/09/2020,$77.41\n',
    {},
    { values: [77.41, 77.58, 79.24, 78.17] },
  ],
  [
    'SILSO yearly',
    '1700.5;   8.3; -1.0;    -1;1\n1701.5;  18.3; -1.0;    -1;1\n1702.5;  26.7; -1.0;    -1;1\n',
    { columns: ['2'] },
    { values: [8.3, 18.3, 26.7], frequency: 'yearly' },
  ],
  [
    'SILSO daily',
    [-1, -1, -1, 65, -1, -1, 0, 37]
      .map((value, i) => `1818;01;0${i + 1};1818.0${String(1 + 3 * i).padStart(2, '0')}; ${value};1\n`)
      .join(''),
    { columns: ['5'] },
    { values: [null, null, null, 65, null, null, 0, 37], start: '1818-01-01' },
  ],
  [
    'SILSO text',
    '2023 11 2023.873  105.4  16.7   812\n2023 12 2023.958  114.2  17.9   619 *\n2024 01 2024.042  123.0  21.7   701 *\n',
    { columns: ['4'] },
    { values: [105.4, 114.2, 123] },
  ],
  [
    'Destatis',
    'Tabelle: 61111-0002\nPreisindex: Deutschland, Monate;;;\n;;Preisindex;Veränderung zum Vormonat\n;;2020=100;in (%)\n2023;Januar;114,3;+1,0\n2023;Februar;115,2;+0,8\n2023;März;116,1;-\n2023;April;...;...\n__________\n© Statistisches Bundesamt, 2024\nStand: 02.04.2024 / 10:11:12\n',
    {},
    {
      names: ['Preisindex', 'Veränderung zum Vormonat'],
      values: [114.3, 115.2, 116.1, null],
      start: '2023-01',
    },
  ],
  [
    'ONS',
    '"Title","A rate"\n"CDID","ABCD"\n"PreUnit",""\n"Unit","%"\n"Release date","17-04-2024"\n"Next release","22 May 2024"\n"Important notes",\n"1989","5.2"\n"1990","7.0"\n"1989 Q1","5.0"\n"1989 Q2","5.3"\n"1989 JAN","4.9"\n"1989 FEB","5.1"\n"1989 MAR","5.0"\n',
    {},
    { names: ['A rate'], values: [4.9, 5.1, 5], start: '1989-01' },
  ],
  [
    'BLS',
    'Series ID,Year,Period,Value\nLNS1,2020,M11,6.7\nLNS1,2020,M12,6.6\nLNS1,2021,M01,6.4\n',
    {},
    { names: ['Value'], values: [6.7, 6.6, 6.4], start: '2020-11' },
  ],
  [
    'USGS',
    '# Flow\nagency_cd\tsite_no\tdatetime\tflow\tflow_cd\n5s\t15s\t20d\t14n\t10s\nUSGS\t01646500\t2020-01-01\t9870\tA\nUSGS\t01646500\t2020-01-02\t10100\tA\n',
    { columns: ['flow'] },
    { values: [9870, 10100], start: '2020-01-01' },
  ],
  [
    'Fama and French',
    'Made from a database of 202401.\n\n,Mkt-RF,RF\n192611,    2.53,    0.31\n192612,    2.62,    0.28\n192701,   -0.06,    0.25\n192702,    4.18,    0.26\n\n Annual Factors: January-December \n,Mkt-RF,RF\n  1927,   29.47,    3.12\n  1928,   35.39,    3.56\n\nCopyright 2024\n',
    {},
    { names: ['Mkt-RF', 'RF'], values: [2.53, 2.62, -0.06, 4.18], start: '1926-11' },
  ],
  [
    'Open-Meteo',
    'latitude,longitude,elevation\n52.5,13.4,38.0\n\ntime,temperature (°C)\n2024-01-01T00:00,5.1\n2024-01-01T01:00,4.9\n2024-01-01T02:00,4.4\n',
    {},
    { names: ['temperature (°C)'], values: [5.1, 4.9, 4.4], frequency: 'hourly' },
  ],
  [
    "R's write.csv",
    '"","x"\n"1",2.5\n"2",NA\n"3",1e-04\n',
    {},
    { names: ['x'], values: [2.5, null, 1e-4], warned: [] },
  ],
  [
    "R's write.csv2",
    '"";"year";"x"\n"1";2001;2,5\n"2";2002;3\n',
    {},
    { names: ['x'], values: [2.5, 3], start: 2001 },
  ],
  ["R's write.table", '"a" "b"\n"1" 2.5 7\n"2" 3.5 9\n', {}, { names: ['a', 'b'], values: [2.5, 3.5] }],
  [
    "R's time()",
    '"time","x"\n1949,112\n1949.08333333333,118\n1949.16666666667,132\n',
    {},
    { values: [112, 118, 132], start: '1949-01', frequency: 'monthly' },
  ],
  [
    "R's printed ts",
    `    ${fixed(MONTHS, 4)}\n1949${fixed(count(12), 4)}\n1950${fixed(count(12, 13), 4)}\n`,
    {},
    { values: count(24), start: '1949-01' },
  ],
  ['a pandas Series', ',0\n0,1.5\n1,\n2,3.5\n', {}, { values: [1.5, null, 3.5] }],
  [
    'a dated pandas Series',
    ',0\n2020-01-01,1.5\n2020-01-02,2.5\n',
    {},
    { values: [1.5, 2.5], start: '2020-01-01' },
  ],
  ['one pandas column', 'y\n""\n1.5\n""\n2.5\n', {}, { values: [null, 1.5, null, 2.5] }],
  [
    'NumPy',
    '# t,y\n0.000e+00,1.5e+00\n1.000e+00,2.5e+00\n',
    {},
    { names: ['y'], values: [1.5, 2.5], start: 0 },
  ],
  [
    'Excel in America',
    'Month,Sales,,\nNov-99,"$1,200.50",,\nDec-99,($30.00),,\nJan-00,$990.00,,\nTotal,"$2,160.50",,\n,,,\n',
    {},
    { values: [1200.5, -30, 990], start: '1999-11' },
  ],
  [
    'Excel in France',
    'sep=;\nDate;Ventes\n30/01/2020;1\u202f200,5\n31/01/2020;990\n',
    {},
    { values: [1200.5, 990], start: '2020-01-30', warned: [] },
  ],
  [
    'months down and years across',
    `Month,2019,2020\n${MONTHS.map((month, i) => `${month},${i + 1},${i + 13}\n`).join('')}`,
    {},
    { values: count(24), start: '2019-01' },
  ],
  [
    'a Markdown table',
    '| year | y |\n|---|---|\n| 2001 | 1.5 |\n| 2002 | 2.5 |\n',
    {},
    { names: ['y'], values: [1.5, 2.5], start: 2001 },
  ],
])('the layout of %s', async (_, text, options, expected) => {
  expect(await read(text, options)).toMatchObject(expected);
});
