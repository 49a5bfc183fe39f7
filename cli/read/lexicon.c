#include "read/lexicon.h"

#include <ctype.h>
#include <string.h>

#include "base/map.h"
#include "base/unicode.h"

enum { LONGEST_PHRASE = 60, MOST_DATE_NUMBERS = 3 };

/* In lower case and NFC. */
static const struct {
    unsigned meaning;
    const char *words;
} entries[] = {
    {MEANS_SCENARIO, "scenario|scenarios"},
    {MEANS_SYMBOL, "symbol|symbols"},
    {MEANS_NAME, "scenario name|name|names|id|#|vorname|prénom|surname|szenario|"
                 "scénario|escenario|nom|nombre|nome|naam|navn|namn|nimi|nazwa|imię|имя|"
                 "название|名前|姓名|row labels"},
    {MEANS_NAME | MEANS_PERSON, "person|employee|worker|mitarbeiter"},
    {MEANS_SERIES,
     "recipe|rezept|recette|receta|no|index|row|day|date|shift|round|level|room|board|game|order|"
     "deck|slot|tag|datum|"
     "schicht|jour|día|dia|fecha|turno|giorno|data|dag|dzień|mazo|mazzo|день|дата|смена|日付|"
     "日期"},
    {MEANS_PERIOD,
     "id|nr|hour|stunde|heure|hora|"
     "week|wk|cw|month|year|quarter|kw|woche|monat|jahr|semaine|mois|année|semana|mes|"
     "mês|año|settimana|mese|anno|maand|jaar|vecka|uke|uge|viikko|tydzień|rok|týden|неделя|"
     "месяц|год"},
    {MEANS_ITEM,
     "skill|skills|role|roles|token|tokens|letter|letters|item|items|part|parts|card|cards|"
     "qualification|qualifications|fähigkeit|fähigkeiten|qualifikation|rolle|karte|compétence|"
     "compétences|rôle|jeton|jetons|habilidad|habilidades|rol|ficha|fichas|competenza|"
     "competenze|ruolo|vaardigheid|навык|навыки|роль"},
    {MEANS_CONTENT,
     "ingredient|ingredients|monster|monsters|enemy|zutat|zutaten|ingrédient|ingrediente"},
    {MEANS_COUNT,
     "count|counts|copies|quantity|qty|amount|number|needed|required|headcount|pcs|"
     "nombre|anzahl|anz|menge|stück|stückzahl|bedarf|quantité|qté|cantidad|cant|quantità|"
     "qtà|quantidade|qtd|aantal|antal|antall|määrä|kpl|ilość|liczba|počet|adet|количество|"
     "кол-во|数量|枚数|수량"},
    {MEANS_COUNT | MEANS_SUPPLY, "have|owned|stock"},
    {MEANS_WEIGHT,
     "weight|weights|frequency|freq|priority|gewicht|häufigkeit|poids|fréquence|peso"},
    {MEANS_REMARK,
     "note|notes|remark|remarks|comment|comments|description|bemerkung|bemerkungen|kommentar|"
     "notiz|remarque|remarques|commentaire|notas|observaciones|opmerking|uwagi|примечание|備考|"
     "备注"},
    {MEANS_TOTAL,
     "total|totals|grand total|subtotal|sum|sums|overall|summe|gesamt|ergebnis|gesamtergebnis|"
     "gesamtsumme|zwischensumme|insgesamt|somme|totaux|suma|totales|totale|somma|subtotale|soma|"
     "totaal|som|eindtotaal|subtotaal|summa|totalt|totalsumma|i alt|yhteensä|razem|łącznie|"
     "ogółem|celkem|součet|összesen|toplam|итого|итог|всего|сумма|разом|σύνολο|المجموع|合計|"
     "小計|総計|合计|小计|总计|합계|σ|∑"},
    {MEANS_SUMMARY,
     "average|avg|mean|median|max|maximum|min|minimum|durchschnitt|mittelwert|moyenne|promedio|"
     "media|média|máximo|massimo|gemiddelde|średnia|среднее|平均|ø"},
    {MEANS_AND,
     "and|or|plus|und|oder|sowie|et|ou|y|e|en|och|og|ja|i|oraz|és|și|ve|dan|και|и|та|と|和"},
    {MEANS_YES,
     "yes|true|ja|oui|sí|si|sì|sim|tak|ano|áno|da|igen|evet|kyllä|jah|ya|да|так|ναι|نعم|כן|"
     "はい|是|有|예|네|wahr|vrai|verdadero|vero|waar|verdadeiro|prawda|истина|✓|✔|✅|☑|○|◯|〇|●"},
    {MEANS_NO,
     "no|false|nein|non|não|nao|nee|nej|nei|nie|ne|nem|nu|hayır|ei|tidak|нет|не|ні|όχι|لا|לא|"
     "いいえ|否|無|无|아니요|아니오|falsch|faux|falso|onwaar|fałsz|ложь|❌|☐"},
    {MEANS_NOTHING,
     "none|nothing|nobody|no one|closed|off|day off|frei|keine|nichts|niemand|geschlossen|ruhetag|"
     "aucun|rien|fermé|ninguno|nada|nadie|cerrado|nessuno|chiuso|fechado|gesloten"},
    {MEANS_SIDE,
     "side|sides|face|faces|front|back|top|bottom|seite|vorne|vorn|hinten|vorderseite|"
     "rückseite|recto|verso|cara|lado|anverso|reverso|frente|fronte|retro|lato|voor|achter|"
     "voorkant|achterkant|przód|tył|表|裏"},
    {MEANS_TILE, "tile|tiles|block|blocks|cube|cubes|die|dice|würfel|dé|cubo"},
    {MEANS_DEMAND, "needed|required|missing|wanted|bedarf|target|demand|soll|fehlt"},
    {MEANS_MEASURE,
     "price|cost|hours|minutes|duration|serves|servings|difficulty|rating|age|preis|kosten|"
     "stunden|dauer|prix|heures|precio|horas|prezzo|цена"},
    {MEANS_WORD, "word|words|phrase|phrases|text|wort|wörter|mot|mots|palabra|parola|слово"},
    /* Weekdays and months in English, German, French, Spanish, Italian, Portuguese and Dutch. */
    {MEANS_CALENDAR,
     "monday|tuesday|wednesday|thursday|friday|saturday|sunday|mon|tue|tues|wed|thu|thur|thurs|"
     "fri|sat|sun|mo|tu|we|th|fr|sa|su|montag|dienstag|mittwoch|donnerstag|freitag|samstag|"
     "sonntag|di|mi|do|so|lundi|mardi|mercredi|jeudi|vendredi|samedi|dimanche|lun|mar|mer|jeu|"
     "ven|sam|dim|lunes|martes|miércoles|jueves|viernes|sábado|domingo|mié|mie|jue|vie|sáb|sab|"
     "dom|lunedì|martedì|mercoledì|giovedì|venerdì|sabato|domenica|gio|segunda|terça|quarta|"
     "quinta|sexta|seg|ter|qua|qui|sex|maandag|dinsdag|woensdag|donderdag|vrijdag|zaterdag|"
     "zondag|ma|wo|vr|za|zo|january|february|march|april|may|june|july|august|september|october|"
     "november|december|jan|feb|apr|jun|jul|aug|sep|sept|oct|nov|dec|januar|februar|märz|mär|mrz|"
     "mai|juni|juli|oktober|okt|dezember|dez|janvier|février|mars|avril|juin|juillet|août|"
     "septembre|octobre|novembre|décembre|janv|févr|avr|juil|déc|enero|febrero|marzo|abril|mayo|"
     "junio|julio|agosto|septiembre|octubre|noviembre|diciembre|ene|abr|ago|dic|gennaio|febbraio|"
     "aprile|maggio|giugno|luglio|settembre|ottobre|dicembre|gen|mag|giu|lug|set|ott|janeiro|"
     "fevereiro|março|maio|junho|julho|setembro|outubro|novembro|dezembro|fev|out|januari|"
     "februari|maart|mei|augustus|mrt"},
    /* Weekdays in other languages. */
    {MEANS_CALENDAR,
     "måndag|tisdag|onsdag|torsdag|fredag|lördag|söndag|mandag|tirsdag|lørdag|søndag|mån|man|tis|"
     "tir|ons|tor|fre|lör|lør|sön|søn|poniedziałek|wtorek|środa|czwartek|piątek|sobota|niedziela|"
     "pon|pn|wt|śr|czw|pt|sob|nd|понедельник|вторник|среда|четверг|пятница|суббота|воскресенье|"
     "пн|вт|ср|чт|пт|сб|вс|月|火|水|木|金|土|日|周一|周二|周三|周四|周五|周六|周日|pazartesi|salı|"
     "çarşamba|perşembe|cuma|cumartesi|pazar|maanantai|tiistai|keskiviikko|torstai|perjantai|"
     "lauantai|sunnuntai|pondělí|úterý|středa|čtvrtek|pátek|neděle"},
};

/* Filled on first use, and kept until the tool ends. */
static struct {
    map_t meanings;
    buffer_t simple, key;
} lexicon;

static void fill_lexicon(void)
{
    for (size_t i = 0; i < COUNT_OF(entries); i++)
        for (const char *at = entries[i].words; *at;) {
            span_t word = {at, strcspn(at, "|")};
            uint32_t *meaning = map_find(&lexicon.meanings, word);
            if (meaning)
                *meaning |= entries[i].meaning;
            else
                map_put(&lexicon.meanings, word, entries[i].meaning);
            at += word.size + (at[word.size] == '|');
        }
}

/* The labels of all rows are looked up, so a word in ASCII takes a short cut. */
static span_t key_of(span_t cell, char lower[LONGEST_PHRASE])
{
    size_t size = 0;
    for (; size < cell.size && is_ascii(cell.start[size]) && cell.start[size] > ' '; size++)
        lower[size] = (char)tolower(cell.start[size]);
    if (size == cell.size)
        return (span_t){lower, size};
    simplify(&lexicon.simple, cell);
    tidy(&lexicon.key, buffer_span(&lexicon.simple), true);
    return buffer_span(&lexicon.key);
}

unsigned meaning_of(span_t cell)
{
    if (cell.size > 1 && (span_end(cell)[-1] == '.' || span_end(cell)[-1] == ':'))
        cell.size--;
    if (!cell.size || cell.size > LONGEST_PHRASE)
        return 0;
    if (!lexicon.meanings.count)
        fill_lexicon();
    char lower[LONGEST_PHRASE];
    uint32_t meaning = map_get(&lexicon.meanings, key_of(cell, lower));
    return meaning == MAP_ABSENT ? 0 : meaning;
}

unsigned meaning_within(span_t cell)
{
    unsigned meaning = cell.size && is_digit(span_end(cell)[-1]) ? 0 : meaning_of(cell);
    const char *word = cell.start, *end = span_end(cell);
    for (const char *next = cell.start; cell.size <= LONGEST_PHRASE && next < end;) {
        const char *at = next;
        if (!is_letter(next_character(&next))) {
            meaning |= meaning_of(span_between(word, at));
            word = next;
        }
    }
    return word == cell.start ? meaning : meaning | meaning_of(span_between(word, end));
}

/* Such as 5.1.26, 5.1., 05/01, 2026-01 or 7:30, but not 1.5, 1/2, 10-12 or 1:24. */
static bool is_numeric_date(span_t cell)
{
    size_t sizes[MOST_DATE_NUMBERS] = {0}, count = 0;
    char mark = 0;
    for (const char *at = cell.start; at < span_end(cell) && count < MOST_DATE_NUMBERS; at++) {
        if (is_digit(*at)) {
            sizes[count]++;
        } else if (sizes[count] && strchr("./-:", *at) && (!mark || *at == mark)) {
            mark = *at;
            count++;
        } else {
            break;
        }
    }
    if (count >= 2 || sizes[1] != 2)
        return count >= 2 && sizes[1] <= 2;
    const char *second = cell.start + sizes[0] + 1;
    if (mark == ':')
        return sizes[0] <= 2 && *second < '6' && strchr("05", second[1]);
    return sizes[0] == 4 || (sizes[0] == 2 && (*cell.start == '0' || *second == '0'));
}

bool is_calendar(span_t cell)
{
    bool has_parts = false;
    for (size_t i = 0; i < cell.size; i++)
        has_parts |= is_digit(cell.start[i]) || cell.start[i] == '-';
    return (has_parts ? meaning_within : meaning_of)(cell)&MEANS_CALENDAR || is_numeric_date(cell);
}
