/* Refusals, memory and the words of a proof. */
#include "base.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdlib.h>
#include <string.h>

struct block {
    _Alignas(max_align_t) struct block *older;
};

void checker_refuse(checker_t *c, proof_outcome_t outcome, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    c->verdict = (proof_verdict_t){.outcome = outcome, .line = c->verdict.line};
    vsnprintf(c->verdict.message, sizeof c->verdict.message, format, arguments);
    va_end(arguments);
    longjmp(c->exit, 1);
}

void *checker_obtain(checker_t *c, size_t count, size_t size)
{
    spend(c, 20 + count);
    struct block *block =
        count < SIZE_MAX / 2 / size ? calloc(1, sizeof *block + count * size) : NULL;
    if (!block)
        checker_refuse(c, PROOF_UNFINISHED, "out of memory");
    block->older = c->newest;
    c->newest = block;
    return block + 1;
}

void checker_forget(checker_t *c, const struct block *mark)
{
    while (c->newest != mark) {
        struct block *block = c->newest;
        c->newest = block->older;
        free(block);
    }
}

static bool is_blank(int byte)
{
    return byte == ' ' || byte == '\t' || byte == '\r' || byte == '\n';
}

void checker_read_word(checker_t *c)
{
    c->verdict.line = c->line; /* that of the last word taken */
    int byte = getc(c->file);
    for (; is_blank(byte); byte = getc(c->file))
        c->line += byte == '\n';
    size_t size = 0;
    for (; byte != EOF && !is_blank(byte); byte = getc(c->file)) {
        if (!byte)
            checker_refuse(c, PROOF_MALFORMED,
                           "a proof is UTF-8 text, but this file has a zero byte");
        if (size + 1 == LONGEST_WORD)
            checker_refuse(c, PROOF_MALFORMED, "a word has more than %d bytes", LONGEST_WORD - 1);
        c->word[size++] = (char)byte;
    }
    c->word[size] = '\0';
    ungetc(byte, c->file);
    if (ferror(c->file))
        checker_refuse(c, PROOF_MALFORMED, "the file cannot be read");
}

bool checker_accept(checker_t *c, const char *word)
{
    if (strcmp(c->word, word) != 0)
        return false;
    checker_read_word(c);
    return true;
}

static _Noreturn void refuse_word(checker_t *c, const char *expected)
{
    c->verdict.line = c->line;
    if (!*c->word)
        checker_refuse(c, PROOF_MALFORMED, "the proof is cut short: expected %s", expected);
    checker_refuse(c, PROOF_MALFORMED, "expected %s, but found %.40s", expected, c->word);
}

void checker_expect(checker_t *c, const char *word)
{
    if (!checker_accept(c, word))
        refuse_word(c, word);
}

int64_t checker_read_number(checker_t *c, int64_t least, int64_t most)
{
    const char *digits = c->word + (*c->word == '-');
    const size_t size = strspn(digits, "0123456789");
    if (!size || size > 18 || digits[size])
        refuse_word(c, "a whole number of at most 18 digits");
    const int64_t number = strtoll(c->word, NULL, 10);
    if (number < least || number > most) {
        char range[80];
        snprintf(range, sizeof range, "a number from %" PRId64 " to %" PRId64, least, most);
        refuse_word(c, range);
    }
    checker_read_word(c);
    return number;
}

uint32_t checker_read_name(checker_t *c)
{
    const size_t size = strlen(c->word);
    if (size < 2 || *c->word != '"' || c->word[size - 1] != '"')
        refuse_word(c, "a symbol in double quotes");
    char *name = c->word;
    for (size_t at = 1; at < size - 1; at++, name++) {
        *name = c->word[at];
        if (*name != '%')
            continue;
        const char code[] = {c->word[at + 1], c->word[at + 2], '\0'};
        *name = (char)strtol(code, NULL, 16);
        if (strspn(code, "0123456789ABCDEF") < 2 || !*name)
            checker_refuse(c, PROOF_MALFORMED, "a %% in a symbol must lead a code from 01 to FF");
        at += 2;
    }
    *name = '\0';
    const uint32_t symbol = c->subject->find(c->subject->user, c->word);
    c->verdict.line = c->line;
    if (symbol >= c->subject->symbol_count)
        checker_refuse(c, PROOF_FAILS, "the scenarios have no symbol \"%.40s\"", c->word);
    checker_read_word(c);
    return symbol;
}

uint32_t checker_read_set(checker_t *c, uint32_t limit, uint32_t *members, uint32_t room)
{
    uint32_t count = 0;
    for (; !checker_accept(c, ";"); count++) {
        if (count == room)
            refuse_word(c, ";");
        members[count] =
            (uint32_t)checker_read_number(c, count ? members[count - 1] + 1 : 0, limit - 1LL);
    }
    return count;
}
