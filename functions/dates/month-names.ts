/** Month names, in full and abbreviated. Where two languages share a spelling, the earlier one decides its month. */
const LANGUAGES = [
  'January February March April May June July August September October November December',
  'Januar Februar März April Mai Juni Juli August September Oktober November Dezember',
  'janvier février mars avril mai juin juillet août septembre octobre novembre décembre',
  'enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre',
  'gennaio febbraio marzo aprile maggio giugno luglio agosto settembre ottobre novembre dicembre',
  'janeiro fevereiro março abril maio junho julho agosto setembro outubro novembro dezembro',
  'januari februari maart april mei juni juli augustus september oktober november december',
  'januari februari mars april maj juni juli augusti september oktober november december',
  'januar februar marts april maj juni juli august september oktober november december',
  'januar februar mars april mai juni juli august september oktober november desember',
  'styczeń luty marzec kwiecień maj czerwiec lipiec sierpień wrzesień październik listopad grudzień',
  'stycznia lutego marca kwietnia maja czerwca lipca sierpnia września października listopada grudnia',
  'ianuarie februarie martie aprilie mai iunie iulie august septembrie octombrie noiembrie decembrie',
  'január február március április május június július augusztus szeptember október november december',
  'Ocak Şubat Mart Nisan Mayıs Haziran Temmuz Ağustos Eylül Ekim Kasım Aralık',
  'январь февраль март апрель май июнь июль август сентябрь октябрь ноябрь декабрь',
  'января февраля марта апреля мая июня июля августа сентября октября ноября декабря',
].map((names) => names.split(' '));

/** Lists that are not the first three letters of a language above, and languages that have no such short form. */
const OTHER_LISTS = [
  'Jan Feb Mar Apr May Jun Jul Aug Sept Oct Nov Dec',
  'Jan Feb Mar Apr May June July Aug Sept Oct Nov Dec',
  'Jan Feb Mrz Apr Mai Jun Jul Aug Sep Okt Nov Dez',
  'Jän Feb Mär Apr Mai Jun Jul Aug Sep Okt Nov Dez',
  'Jänner Februar März April Mai Juni Juli August September Oktober November Dezember',
  'Januar Februar Maerz April Mai Juni Juli August September Oktober November Dezember',
  'janv févr mars avr mai juin juil août sept oct nov déc',
  'jan fév mar avr mai juin juill aoû sep oct nov déc',
  'ene feb mar abr may jun jul ago sept oct nov dic',
  'jan feb mrt apr mei jun jul aug sep okt nov dec',
  'tammikuu helmikuu maaliskuu huhtikuu toukokuu kesäkuu heinäkuu elokuu syyskuu lokakuu marraskuu joulukuu',
  'leden únor březen duben květen červen červenec srpen září říjen listopad prosinec',
  'Ιανουάριος Φεβρουάριος Μάρτιος Απρίλιος Μάιος Ιούνιος Ιούλιος Αύγουστος Σεπτέμβριος Οκτώβριος Νοέμβριος Δεκέμβριος',
].map((names) => names.split(' '));

const abbreviations = LANGUAGES.map((names) => names.map((name) => name.slice(0, 3))).filter(
  (names) => new Set(names).size === 12,
);
const LISTS = [...abbreviations, ...LANGUAGES, ...OTHER_LISTS];

export const ENGLISH_MONTHS = LISTS[0];

/** Lower case, without accents. */
export function fold(word: string): string {
  return word
    .toLowerCase()
    .normalize('NFD')
    .replace(/[\u0300-\u036f]/g, '');
}

let monthByName: Map<string, number> | undefined;

/** The month, from 0, that a folded word names. */
export function monthNamed(word: string): number | undefined {
  monthByName ??= new Map(LISTS.flatMap((names) => names.map((name, month) => [fold(name), month] as const)).reverse());
  return monthByName.get(word);
}

/** All twelve names, in the language, length and case of those seen. `seen` is indexed by month and has holes. */
export function completeMonthNames(seen: readonly (string | undefined)[]): string[] {
  const matches = (names: string[]): number =>
    names.filter((name, month) => fold(name) === fold(seen[month]?.replace('.', '') ?? '')).length;
  const list = LISTS.reduce((best, names) => (matches(names) > matches(best) ? names : best));
  const sample = seen.find((name) => name !== undefined) ?? 'Jan';
  const dotted = seen.some((name) => name?.endsWith('.'));
  return list.map((bare, month) => {
    const known = seen[month];
    if (known !== undefined) return known;
    const isWhole = LANGUAGES.some((names) => fold(names[month]) === fold(bare));
    const name = dotted && !isWhole ? `${bare}.` : bare;
    if (sample === sample.toUpperCase()) return name.toUpperCase();
    return sample === sample.toLowerCase() ? name.toLowerCase() : name[0].toUpperCase() + name.slice(1);
  });
}
